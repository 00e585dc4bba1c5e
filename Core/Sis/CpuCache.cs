using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace Spreaders.Core.Sis;

internal static unsafe class CpuCache
{
    /// <summary>Starts to fetch memory that will soon be needed, on processors that offer this.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Prefetch(void* address)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(address);
        }
    }

    /// <summary>The value need not be pinned, since a prefetch of an address out of date does no harm.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Prefetch<T>(ref T value) => Prefetch(Unsafe.AsPointer(ref value));
}
