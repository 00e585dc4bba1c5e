using Spreaders.Core.Randomness;

namespace Spreaders.Core.Networks;

/// <summary>Wires a degree sequence at random into a simple network.</summary>
internal static class StubPairing
{
    /// <summary>Returns the edges as consecutive pairs of nodes.</summary>
    public static int[] Wire(int[] degrees, ref SplitMix random)
    {
        RequireGraphical(degrees);

        // The stubs are shuffled as they are laid out (inside-out Fisher-Yates), and neighbours form the edges.
        var ends = new int[degrees.Sum()];
        var count = 0;
        for (var node = 0; node < degrees.Length; node++)
        {
            for (var stub = 0; stub < degrees[node]; stub++, count++)
            {
                var other = random.Below(count + 1);
                ends[count] = ends[other];
                ends[other] = node;
            }
        }

        var edges = new HashSet<long>(ends.Length / 2);
        var faulty = new Stack<int>();
        var isFaulty = new bool[ends.Length / 2];
        for (var end = 0; end < ends.Length; end += 2)
        {
            if (ends[end] == ends[end + 1] || !edges.Add(Key(ends[end], ends[end + 1])))
            {
                faulty.Push(end);
                isFaulty[end / 2] = true;
            }
        }

        // The bound only stops a hopeless search, so it is generous.
        var mostTries = 5_000_000 + 10L * ends.Length;
        for (long tries = 0; faulty.TryPeek(out var end); tries++)
        {
            Require.That(
                tries <= mostTries,
                "The drawn degrees are too dense to wire at random; lower max-degree or add nodes."
            );

            // (a, b) and (c, d) become (a, c) and (b, d), provided that (a, c) is new. If (b, d) is not, the fault
            // has only moved, which lets dense sequences work their way out of dead ends.
            var other = random.Below(ends.Length);
            var a = ends[end];
            var b = ends[end + 1];
            var c = ends[other];
            var d = ends[other ^ 1];
            if (a != b && edges.Add(Key(a, b)))
            {
                isFaulty[faulty.Pop() / 2] = false;
            }
            else if (!isFaulty[other / 2] && a != c && edges.Add(Key(a, c)))
            {
                edges.Remove(Key(c, d));
                ends[other ^ 1] = a;
                ends[end] = b;
                ends[end + 1] = d;
            }
            else
            {
                ends[end] = b;
                ends[end + 1] = a;
            }
        }

        return ends;
    }

    // The odd multiplier is one-to-one; without it the hash of a pair, a XOR b, would collide heavily.
    private static long Key(int a, int b) => ((long)Math.Min(a, b) << 32 | (uint)Math.Max(a, b)) * 0x2545F4914F6CDD1D;

    // Erdős and Gallai: the k highest degrees sum to at most k(k − 1) + Σ min(degree, k) over the other nodes.
    private static void RequireGraphical(int[] degrees)
    {
        var sorted = degrees.Order().ToArray();
        var top = 0L;
        var small = 0L;
        for (int k = 1, smallCount = 0; k <= sorted.Length && sorted[^k] >= k; k++)
        {
            top += sorted[^k];
            while (sorted[smallCount] < k)
            {
                small += sorted[smallCount++];
            }

            if (top > k * (k - 1L) + small + (long)k * (sorted.Length - k - smallCount))
            {
                throw new InvalidInputException(
                    $"No simple network of {degrees.Length} nodes has the drawn degrees, which reach {sorted[^1]}; "
                        + "lower max-degree or try another seed."
                );
            }
        }
    }
}
