using System.Text.Json;
using Spreaders.Client.Results;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Estimates;

namespace Spreaders.Tests.EndToEnd.Words;

public sealed class MeasureTests
{
    [Fact]
    public void EveryMeasureOfAProcessHasItsKeysInTheResultFile() =>
        Assert.All(Enum.GetValues<Model>(), model =>
            Assert.Empty(new Epidemic(0) { Model = model }.Process.Measures(withCoverage: true).Except(Measure.All))
        );

    [Theory]
    [InlineData("finished")]
    [InlineData("sir")]
    [InlineData("drawn")]
    public void TheResultsOfRelease2AreWrittenAgainWithTheSameKeysInTheSameOrder(string folder)
    {
        var path = Repository.Data($"format-2/{folder}/run.json");
        using var saved = JsonDocument.Parse(File.ReadAllText(path));

        var written = JsonSerializer.Serialize(ResultJson.Read<RunRecord>(path)!.Results, ResultJson.Options);

        Assert.Equal(JsonSerializer.Serialize(saved.RootElement.GetProperty("results"), ResultJson.Options), written);
    }
}
