using System.Text;
using Spreaders.Core;
using Spreaders.Core.Formats.Import;
using Spreaders.Core.Networks;

namespace Spreaders.Tests.Unit.Formats;

/// <summary>Each case has its own seed, which a failure names.</summary>
public sealed class FormatPropertyTests
{
    private const string Letters = "abXY01 ,;|#%&<>[]{}()\"'*=-.éÅ北";

    private static readonly string[] Splinters =
    [
        .. "\n\r \t,;\"#%[]<>*-0{é".Select(letter => $"{letter}"),
        "1e999",
        "99999999999",
    ];

    public static TheoryData<string> Writers => [.. NetworkWriters.Labelled.Keys, .. NetworkWriters.Numbered.Keys];

    public static TheoryData<string> Fixtures => [.. Input.Fixtures];

    [Theory]
    [MemberData(nameof(Writers))]
    public void ARandomNetworkReadsBackTheSame(string writer) => Assert.All(Enumerable.Range(0, 60), seed =>
        {
            var isLabelled = NetworkWriters.Labelled.TryGetValue(writer, out var write);
            var network = RandomNetwork(new Random(seed), isLabelled);

            var text = (write ?? NetworkWriters.Numbered[writer])(network);
            Assert.Equal(network.Spell(), Input.Read(text).Network.Spell());
        });

    [Theory]
    [MemberData(nameof(Fixtures))]
    public void ADamagedFileGivesANetworkOrARefusal(string fixture) => Assert.All(Enumerable.Range(0, 300), seed =>
        {
            var random = new Random(seed);
            var whole = Encoding.UTF8.GetBytes(Input.Fixture(fixture));
            var bytes = Damage(seed % 10 == 0 ? Input.Gzip(whole) : whole, random);
            var format =
                seed % 4 == 1 ? FormatName.All[random.Next(FormatName.All.Count)] : null;
            try
            {
                var file = Input.Read(bytes, format, limits: new() { Nodes = 10_000 });
                Assert.InRange(file.Network.EdgeCount, 1, bytes.Length);
                Assert.DoesNotContain(string.Concat(file.Notices), char.IsControl);
            }
            catch (InvalidInputException refusal)
            {
                Assert.Matches(@"\Anet\.txt(, line \d+)?: \P{Cc}+\.\z", refusal.Message);
            }
        });

    [Fact]
    public void TheFastPathForNumbersAgreesWithTheGeneralOne() => Assert.All(Enumerable.Range(0, 40), seed =>
        {
            var random = new Random(seed);
            string[] longIds = ["1234567", "98765432", "123456789", "999999999999999999", "9223372036854775808"];
            string[] ids = ["0", "007", "-4", "5.0", "1\u0131", .. longIds];
            string[] weights = ["1", "0", "0.0", "0.25", "00", "3.", "-2", "1e-3", "NA"];
            string Id() => random.Next(50) == 0 ? ids[random.Next(ids.Length)] : $"{random.Next(300)}";
            string Weight() => random.Next(20) == 0 ? weights[random.Next(weights.Length)] : "2";
            var rows = Enumerable
                .Range(0, seed < 4 ? 20_000 : 600)
                .Select(_ => $"{Id()},{Weight()},{Id()}")
                .Prepend("to,weight,from")
                .Select(row => row.Replace(',', " \t,;"[seed % 4]))
                .ToArray();
            var lineEnd = (seed % 3) switch
            {
                0 => "\n",
                1 => "\r\n",
                _ => "\r",
            };

            // A blank line after each row keeps every row from the fast path.
            var fast = Input.Read(string.Join(lineEnd, rows));
            var general = Input.Read(string.Join(lineEnd + lineEnd, rows));
            Assert.Equal((general.Summary, general.Network.Spell()), (fast.Summary, fast.Network.Spell()));
            Assert.Contains(
                $"line {rows.Length + 1}:",
                Input.Refusal(() => Input.Read(string.Join(lineEnd, rows.Append("1"))))
            );
        });

    [Fact]
    public void TheBuilderAgreesWithASortedSetOfPairs() => Assert.All(Enumerable.Range(0, 20), seed =>
        {
            // Ranges on both sides of the direct table's reach, so that labels move into it as it grows.
            var random = new Random(seed);
            long[] ranges = [-5, 50, 20_000, 200_000, long.MaxValue];
            long Label() => random.NextInt64(-9, ranges[random.Next(ranges.Length)]);
            var pairs = Enumerable
                .Range(0, 300 * seed)
                .Select(_ => (A: Label(), B: Label()))
                .Append((A: long.MinValue, B: long.MaxValue))
                .Where(pair => pair.A != pair.B)
                .ToArray();

            var expected = pairs
                .Select(pair => (Math.Min(pair.A, pair.B), Math.Max(pair.A, pair.B)))
                .Distinct()
                .Order();
            Assert.Equal(
                string.Join('|', expected.Select(pair => $"{pair.Item1}~{pair.Item2}")),
                Network.FromEdges(pairs.Select(pair => ($"{pair.A}", $"{pair.B}"))).Spell()
            );
        });

    [Fact]
    public void TheBuilderSortsArcsThatFillAllBitsOfAnInt()
    {
        const int Nodes = (1 << 20) + 3;
        var ring = Graphs.Ring(Nodes);

        Assert.Equal(Nodes, ring.EdgeCount);
        Assert.Equal([0, Nodes - 2], ring.Neighbours(Nodes - 1).ToArray());
        Assert.DoesNotContain(Enumerable.Range(1, Nodes - 2), node =>
            !ring.Neighbours(node).SequenceEqual([node - 1, node + 1])
        );
    }

    /// <summary>Every node has an edge, since an edge list cannot hold one that has none.</summary>
    private static Network RandomNetwork(Random random, bool isLabelled)
    {
        var count = random.Next(3, 30);
        var labels = Enumerable
            .Range(1, count)
            .Select(node => isLabelled ? $"{random.GetString(Letters, random.Next(4))}{node:00}" : $"{node}")
            .ToArray();
        var tree = Enumerable.Range(1, count - 1).Select(node => (From: node, To: random.Next(node)));
        var more = Enumerable
            .Range(0, random.Next(3 * count))
            .Select(_ => (From: random.Next(count), To: random.Next(count)));
        return Network.FromEdges(tree.Concat(more).Select(edge => (labels[edge.From], labels[edge.To])));
    }

    private static byte[] Damage(byte[] bytes, Random random)
    {
        for (var blows = random.Next(1, 5); blows > 0; blows--)
        {
            var from = random.Next(bytes.Length + 1);
            var to = Math.Min(bytes.Length, from + random.Next(1, 20));
            var splinter = Encoding.UTF8.GetBytes(Splinters[random.Next(Splinters.Length)]);
            bytes = random.Next(6) switch
            {
                0 => bytes[..from],
                1 => [.. bytes[..from], .. bytes[to..]],
                2 => [.. bytes[..to], .. bytes[from..]],
                3 => [.. bytes[..from], (byte)random.Next(256), .. bytes.Skip(from + 1)],
                _ => [.. bytes[..from], .. splinter, .. bytes[from..]],
            };
        }

        return bytes;
    }
}
