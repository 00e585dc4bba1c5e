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
}
