using Spreaders.Client.Options;
using Spreaders.Core;

namespace Spreaders.Tests.EndToEnd.Options;

/// <summary>Parameters as someone would type them who knows the field, but not the options.</summary>
public sealed class TypedValueTests : InProcessTests
{
    [Fact]
    public async Task TheAdviceOnRecoveryCanBeTypedAsItStands()
    {
        const string Theory = "theory web.txt --p 1/40 --theory qmf --no-report --recovery";

        await Here.Refuses($"{Theory} 10", 2, "give --recovery 1/10.");
        await Here.Run($"{Theory} 1/10");

        var parameters = Here.Json("results/run.json")["parameters"]!;
        Assert.Equal((0.1, 0.025), ((double)parameters["recovery"]!, (double)parameters["p"]![0]!));
    }

    [Theory]
    [InlineData("1/0")]
    [InlineData("0/0")]
    [InlineData("1/")]
    [InlineData("1/2/3")]
    [InlineData("1/D")]
    [InlineData("1/Infinity")]
    public void ABadFractionIsNoNumber(string text) =>
        Assert.Throws<InvalidInputException>(() => CommandOptions.Number("--p", text));

    [Theory]
    [InlineData("run web.txt --r0 1.5", "Use --lambda. λ is R₀")]
    [InlineData("theory --R0=1.5 web.txt", "Use --lambda. λ is R₀")]
    [InlineData("run web.txt --beta 0.1", "Use --p ")]
    [InlineData("run web.txt --gamma 0.1", "Use --recovery ")]
    [InlineData("info web.txt --r0 2", "argument here. See")]
    public Task ATextbooksNameLeadsToAnOptionOfTheCommand(string line, string advice) => Here.Refuses(line, 2, advice);
}
