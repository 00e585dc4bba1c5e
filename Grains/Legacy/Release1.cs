using System.Text.Json.Nodes;
using Spreaders.Core.Avalanches;
using Spreaders.Core.Estimates;
using Spreaders.Core.Networks;
using Spreaders.Grains.Interfaces;
using Spreaders.Grains.Runs;
using Spreaders.Grains.Storage;

namespace Spreaders.Grains.Legacy;

/// <summary>Converts between today's formats and those in which release 1's runs are stored and carry on.</summary>
internal static class Release1
{
    // Release 1's sums are the numbers that TallyCodec writes, less three sets of them: the leading 2 and 0; the eight
    // after the first row, row count and runs (series, first run, length of the list of rows, flag of the control
    // variates, four sums of samples); and the last two of each row (infections and major outbreaks).
    private const int AddedToHeader = 8;
    private const int OldPerRow = 14;
    private const int OldHeader = 3;
    private const int VersionAndZero = 2;

    /// <summary>A stored run counts its finished batches by number, so it must keep its cuts and order.</summary>
    public static BatchPlan PlanFor(RunRequest request, Network network, Round round, Tuning tuning) =>
        new(network, round, tuning, request.WorkPerBatch, inRowOrder: request.KernelVersion == 1);

    /// <summary>Lists the one round of each p in a run's state that has just been read.</summary>
    public static void ListRounds(StoredState state)
    {
        if (state is RunState run)
        {
            var areDone = run.Phase is RunPhase.Comparing or RunPhase.Done;
            run.Layouts = [.. run.Layouts.Select(p => p is null ? null : p with { Rounds = p.ListRounds(areDone) })];
        }
    }

    /// <summary>Sums of any release, in the bytes that <see cref="TallyCodec"/> reads.</summary>
    public static byte[] ToCurrentSums(byte[] sums)
    {
        if (!AreOld(sums))
        {
            return sums;
        }

        var old = Numbers(sums);
        if (old is not [_, var rowCount, _, ..] || rowCount > (uint)(old.Count - OldHeader) / OldPerRow)
        {
            throw new InvalidDataException("The stored sums end early.");
        }

        var firstOfRows = old.Count - OldPerRow * (int)rowCount;
        var rows = old[firstOfRows..].Chunk(OldPerRow).SelectMany(row => row.Append(0u).Append(0u));
        List<UInt128> header = [2, 0, .. old[..OldHeader], .. new UInt128[AddedToHeader]];
        return Bytes([.. header, .. old[OldHeader..firstOfRows], .. rows]);
    }

    /// <summary>Encodes a batch's sums in the format of the release that started its run.</summary>
    public static byte[] EncodeFor(RunRequest request, Tally tally) => Encode(tally, request.KernelVersion == 1);

    /// <summary>Encodes sums in the format of other sums of the same run.</summary>
    public static byte[] EncodeLike(byte[] other, Tally tally) => Encode(tally, AreOld(other));

    /// <summary>Release 1 stored a comparison's sentences with its numbers, and its client needs both lists.</summary>
    public static void AddSentences(JsonNode comparison)
    {
        comparison["verdict"] = new JsonArray();
        comparison["warnings"] = new JsonArray(
            "This client is older than the cluster, so the verdict and its warnings are missing. The numbers are "
                + "complete. Upgrade Spreaders, and run again with --overwrite to see them."
        );
    }

    // Old sums start with their first row and their number of rows, so their second byte is never 0.
    private static bool AreOld(byte[] sums) => sums is not [_, 0, ..];

    private static byte[] Encode(Tally tally, bool asOld)
    {
        var sums = TallyCodec.Encode(tally);
        if (!asOld)
        {
            return sums;
        }

        var today = Numbers(sums);
        var firstOfRows = today.Count - (OldPerRow + 2) * tally.Rows.Length;
        var rows = today[firstOfRows..].Chunk(OldPerRow + 2).SelectMany(row => row[..OldPerRow]);
        var pooled = today[(VersionAndZero + OldHeader + AddedToHeader)..firstOfRows];
        return Bytes([.. today.Slice(VersionAndZero, OldHeader), .. pooled, .. rows]);
    }

    private static List<UInt128> Numbers(ReadOnlySpan<byte> bytes)
    {
        List<UInt128> numbers = [];
        while (!bytes.IsEmpty)
        {
            numbers.Add(TallyCodec.Read(ref bytes));
        }

        return numbers;
    }

    private static byte[] Bytes(List<UInt128> numbers)
    {
        List<byte> bytes = [];
        numbers.ForEach(number => TallyCodec.Write(bytes, number));
        return [.. bytes];
    }
}
