# From the repository's root: docker build -f deploy/Dockerfile -t spreaders .
FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source
COPY . .
RUN dotnet publish Client -c Release -o /app

FROM mcr.microsoft.com/dotnet/runtime:10.0
COPY --from=build /app /app
ENV PATH="/app:$PATH"
# The base image's unprivileged user, by number so that Kubernetes can verify that it is not root.
USER 1654
WORKDIR /work
EXPOSE 11111 30000
ENTRYPOINT ["spreaders"]
CMD ["--help"]
