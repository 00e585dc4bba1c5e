using System.Runtime.CompilerServices;
using Spreaders.Core.Networks;

namespace Spreaders.Core.Epidemics;

/// <summary>Keeps the most recently used tables of each network for all threads, while the network lives.</summary>
/// <param name="keptFor">How many tables to keep for a network.</param>
internal sealed class LruCache<TKey, T>(Func<Network, int> keptFor)
    where TKey : IEquatable<TKey>
    where T : class
{
    private readonly ConditionalWeakTable<Network, List<Slot>> slots = [];

    public LruCache(int kept)
        : this(_ => kept) { }

    public T Get(Network network, TKey key, Func<T> make)
    {
        var latest = slots.GetValue(network, _ => []);
        var kept = keptFor(network);
        Slot slot;
        lock (latest)
        {
            slot = latest.Find(one => one.Key.Equals(key)) ?? new Slot(key);
            latest.Remove(slot);
            latest.Insert(0, slot);
            if (latest.Count > kept)
            {
                latest.RemoveAt(kept);
            }
        }

        // Each slot has its own lock, so that making one table does not hold up the users of another.
        lock (slot)
        {
            return slot.Value ??= make();
        }
    }

    private sealed class Slot(TKey key)
    {
        public TKey Key => key;

        public T? Value { get; set; }
    }
}
