using System.Buffers.Binary;
using System.Collections.Concurrent;
using System.Collections.Specialized;
using System.Net;
using System.Text;

namespace Spreaders.Tests.EndToEnd.Harness;

internal sealed record ExportedSpan(
    string Trace,
    string Id,
    string Parent,
    string Name,
    Dictionary<string, string> Tags
);

internal sealed record ExportRequest(string Path, NameValueCollection Headers, Dictionary<string, string> Resource);

/// <summary>Receives OTLP over HTTP on loopback, and reads as much of its protobuf as the tests need.</summary>
internal sealed class TraceCollector : IDisposable
{
    private readonly HttpListener listener = new();

    public TraceCollector(Scratch scratch)
    {
        var address = Address = $"http://127.0.0.1:{LocalCluster.FreePorts(1)}/";
        listener.Prefixes.Add(address);
        listener.Start();
        _ = Task.Run(Serve);
        scratch.Variables["OTEL_EXPORTER_OTLP_ENDPOINT"] = address;
        scratch.Variables["OTEL_EXPORTER_OTLP_PROTOCOL"] = "http/protobuf";
        scratch.Variables["OTEL_BSP_SCHEDULE_DELAY"] = "200";
        scratch.Variables["OTEL_METRIC_EXPORT_INTERVAL"] = "1000";
    }

    public string Address { get; }

    public ConcurrentQueue<ExportRequest> Requests { get; } = new();

    public ConcurrentQueue<ExportedSpan> Spans { get; } = new();

    public ConcurrentQueue<string> Metrics { get; } = new();

    /// <summary>Every request, as Latin-1.</summary>
    public ConcurrentQueue<string> Bodies { get; } = new();

    public void Dispose() => listener.Close();

    /// <summary>The values of a field; a number comes as its eight bytes.</summary>
    private static IEnumerable<byte[]> Field(byte[] message, int number)
    {
        var at = 0;
        long Varint()
        {
            long value = 0;
            for (var shift = 0; shift == 0 || message[at - 1] >= 128; shift += 7)
            {
                value |= (message[at++] & 127L) << shift;
            }

            return value;
        }

        while (at < message.Length)
        {
            var tag = Varint();
            var length = (tag & 7) switch
            {
                0 => 0,
                1 => 8,
                5 => 4,
                _ => (int)Varint(),
            };
            var value = (tag & 7) == 0 ? BitConverter.GetBytes(Varint()) : message[at..(at += length)];
            if (tag >> 3 == number)
            {
                yield return value;
            }
        }
    }

    private static string Text(byte[] message, int number) =>
        Encoding.UTF8.GetString(Field(message, number).FirstOrDefault([]));

    private static string Hex(byte[] message, int number) =>
        Convert.ToHexString(Field(message, number).FirstOrDefault([]));

    private static string AnyValue(byte[] value) =>
        Text(value, 1)
        + string.Concat(Field(value, 3).Select(bytes => BinaryPrimitives.ReadInt64LittleEndian(bytes)))
        + string.Concat(Field(value, 4).Select(bytes => BinaryPrimitives.ReadDoubleLittleEndian(bytes)));

    private async Task Serve()
    {
        while (listener.IsListening)
        {
            var context = await listener.GetContextAsync();
            using var body = new MemoryStream();
            await context.Request.InputStream.CopyToAsync(body);
            Bodies.Enqueue(Encoding.Latin1.GetString(body.ToArray()));
            var attributes = Field(body.ToArray(), 1)
                .SelectMany(group => Field(group, 1))
                .SelectMany(resource => Field(resource, 1))
                .ToDictionary(pair => Text(pair, 1), pair => AnyValue(Field(pair, 2).First()));
            Requests.Enqueue(new ExportRequest(context.Request.Url!.AbsolutePath, context.Request.Headers, attributes));

            // Resource, then scope, then span or metric.
            foreach (
                var item in Field(body.ToArray(), 1)
                    .SelectMany(resource => Field(resource, 2))
                    .SelectMany(scope => Field(scope, 2))
            )
            {
                if (context.Request.Url.AbsolutePath.EndsWith("/traces", StringComparison.Ordinal))
                {
                    var tags = Field(item, 9)
                        .ToDictionary(pair => Text(pair, 1), pair => AnyValue(Field(pair, 2).First()));
                    Spans.Enqueue(new ExportedSpan(Hex(item, 1), Hex(item, 2), Hex(item, 4), Text(item, 5), tags));
                }
                else
                {
                    Metrics.Enqueue(Text(item, 1));
                }
            }

            context.Response.Close();
        }
    }
}
