using System.IO.Compression;
using System.Text;
using Spreaders.Core;
using Spreaders.Core.Formats;
using Spreaders.Core.Formats.Text;
using Spreaders.Core.Networks;

namespace Spreaders.Tests.Unit.Formats;

/// <summary>Reads bytes as a pipe would deliver them, and spells networks for comparison.</summary>
internal static class Input
{
    public const string Name = "net.txt";

    public static Encoding Windows1252 { get; } = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    public static string[] Fixtures { get; } =
    [.. Directory.GetFiles(Repository.Data("formats")).Select(path => Path.GetFileName(path)).Order()];

    public static string Fixture(string name) => File.ReadAllText(Repository.Data($"formats/{name}"));

    public static NetworkFile Read(
        string text,
        string? format = null,
        string? columns = null,
        ReadLimits? limits = null
    ) => Read(Encoding.UTF8.GetBytes(text), format, columns, limits);

    public static NetworkFile Read(
        byte[] bytes,
        string? format = null,
        string? columns = null,
        ReadLimits? limits = null,
        int step = 1000
    )
    {
        using var pipe = new Pipe(bytes, step);
        return NetworkFile.Read(pipe, Name, new ReadSettings { Format = format, Columns = columns }, limits ?? new());
    }

    public static NetworkFile Read(string text, ReadSettings settings)
    {
        using var pipe = new Pipe(Encoding.UTF8.GetBytes(text), step: 1000);
        return NetworkFile.Read(pipe, Name, settings);
    }

    /// <summary>The message of a refusal, which must be one line that starts with the file's name.</summary>
    public static string Refusal(Func<NetworkFile> read)
    {
        var message = Assert.Throws<InvalidInputException>(read).Message;
        Assert.StartsWith(Name, message);
        Assert.DoesNotContain(message, char.IsControl);
        return message;
    }

    public static byte[] Gzip(byte[] bytes, CompressionLevel level = CompressionLevel.Optimal)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, level))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }

    /// <summary>In node order, each edge as "a~b" and each isolated node alone, joined by "|".</summary>
    public static string Spell(this Network network) =>
        string.Join(
            '|',
            Enumerable
                .Range(0, network.NodeCount)
                .SelectMany(node =>
                    network.Degree(node) == 0
                        ? [network.Label(node)]
                        : network
                            .Neighbours(node)
                            .ToArray()
                            .Where(other => other > node)
                            .Select(other => $"{network.Label(node)}~{network.Label(other)}")
                )
        );

    public static string Said(this NetworkFile file) => string.Join('\n', file.Notices);

    private sealed class Pipe(byte[] bytes, int step) : Core.Formats.Text.ForwardStream
    {
        private int sent;

        public override int Read(Span<byte> buffer)
        {
            var count = Math.Min(Math.Min(step, buffer.Length), bytes.Length - sent);
            bytes.AsSpan(sent, count).CopyTo(buffer);
            sent += count;
            return count;
        }
    }
}
