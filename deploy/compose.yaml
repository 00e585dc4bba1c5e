# export REDIS_PASSWORD=$(openssl rand -hex 16)
# docker compose -f deploy/compose.yaml up --wait --build --scale silo=3
# docker compose -f deploy/compose.yaml run --rm --user "$(id -u)" -v "$PWD:/work" client run network.txt
#
# Only the trace viewer is published, on loopback. The silos talk without TLS on Compose's own network, which other
# machines cannot reach but users of this one can.
x-environment: &environment
  SPREADERS_CLUSTER: redis:6379,password=${REDIS_PASSWORD:?set REDIS_PASSWORD}
  OTEL_EXPORTER_OTLP_ENDPOINT: http://traces:18889

name: spreaders

services:
  client:
    build:
      context: ..
      dockerfile: deploy/Dockerfile
    # No depends_on: "run" would bring the silos back to this file's number, which is one.
    environment: *environment
    profiles:
      - client

  redis:
    image: redis:7.4
    volumes:
      - redis:/data
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:?set REDIS_PASSWORD}
    command:
      - sh
      - -c
      - exec docker-entrypoint.sh redis-server --appendonly yes --requirepass "$$REDISCLI_AUTH"
    restart: unless-stopped
    healthcheck:
      test: ['CMD-SHELL', 'redis-cli ping | grep -q PONG']
      interval: 2s
      retries: 30

  silo:
    build:
      context: ..
      dockerfile: deploy/Dockerfile
    depends_on:
      redis:
        condition: service_healthy
    environment: *environment
    entrypoint:
      - sh
      - -c
      - exec spreaders silo --address "$$HOSTNAME" --insecure
    # A silo that is no longer a member exits, and joins when started again. On SIGTERM it ends within 30 s.
    restart: unless-stopped
    healthcheck:
      test: ['CMD', 'bash', '-c', ': </dev/tcp/$$HOSTNAME/30000']
      interval: 5s
      retries: 60
    stop_grace_period: 45s

  traces:
    image: mcr.microsoft.com/dotnet/aspire-dashboard:13.0
    environment:
      ASPIRE_DASHBOARD_UNSECURED_ALLOW_ANONYMOUS: 'true'
    ports:
      - '127.0.0.1:18888:18888'

volumes:
  redis:
