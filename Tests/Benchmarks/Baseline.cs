using System.Text.Json.Nodes;
using Spreaders.Tests;

namespace Spreaders.Benchmarks;

/// <summary>One of the textbook simulations in C++, compiled for this processor.</summary>
internal sealed class Baseline
{
    private readonly Bench bench;
    private readonly string program;

    public Baseline(Bench bench, string name)
    {
        (this.bench, program) = (bench, Path.Combine(bench.Folder, name));
        var source = Path.Combine(Repository.Root, "Tests", "Benchmarks", $"{name}.cpp");
        bench.Time("g++", "-O3", "-march=native", "-o", program, source);
    }

    public JsonNode Run(params string[] arguments) =>
        JsonNode.Parse(Output(arguments).Replace("-nan", "null").Replace("nan", "null"))!;

    public string Output(params string[] arguments) => bench.Time(program, arguments).Output;
}
