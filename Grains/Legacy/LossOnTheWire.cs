using Spreaders.Core;
using Spreaders.Grains.Interfaces;

namespace Spreaders.Grains.Legacy;

/// <summary>
/// Call filters that send a <see cref="LostDataException"/> as the <see cref="KeyNotFoundException"/> which releases 1
/// and 2 throw and expect for lost data. Those releases could not read a type that they do not have.
/// </summary>
internal static class LossOnTheWire
{
    /// <summary>The outermost incoming filter. Any other missing key is a bug, and must not pass for a loss.</summary>
    public static async Task Send(IIncomingGrainCallContext call)
    {
        try
        {
            await call.Invoke();
        }
        catch (LostDataException loss)
        {
            throw new KeyNotFoundException(loss.Message);
        }
        catch (KeyNotFoundException bug) when (call.IsOurs())
        {
            throw new InvalidOperationException(bug.Message, bug);
        }
    }

    /// <summary>The outgoing filter of every silo and client.</summary>
    public static async Task Receive(IOutgoingGrainCallContext call)
    {
        try
        {
            await call.Invoke();
        }
        catch (KeyNotFoundException loss) when (call.IsOurs())
        {
            throw new LostDataException(loss.Message);
        }
    }
}
