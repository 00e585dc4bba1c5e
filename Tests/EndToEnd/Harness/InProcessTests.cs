namespace Spreaders.Tests.EndToEnd.Harness;

/// <summary>
/// Tests whose <see cref="Scratch.Run"/> and <see cref="Scratch.Refuses"/> stay in this process, unless they set
/// environment variables. <see cref="Scratch.Start"/> still gives a real process, which a test needs for standard
/// input, for commands that overlap, and for help that names the program.
/// </summary>
[Collection(typeof(OneAtATime))]
public abstract class InProcessTests : ScratchTests
{
    protected InProcessTests() => Here.MayRunInProcess = true;
}

/// <summary>xunit runs this collection after all others, and its tests one after another.</summary>
[CollectionDefinition(DisableParallelization = true)]
public sealed class OneAtATime;
