using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Spreaders.Tests.Unit.Layers;

/// <summary>A place where code in one folder uses something that another folder declares.</summary>
internal sealed record FolderUse(string From, string To, string Place);

/// <summary>Finds which folders use which, as the compiler binds the source.</summary>
/// <remarks>The compiled assembly would not do: constants and members of enums leave no trace in it.</remarks>
internal static class FolderUses
{
    private const string ImplicitUsings = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Threading;
        global using System.Threading.Tasks;
        """;

    /// <summary>A partial method with no body: source generators, which do not run here, write those.</summary>
    private const string LeftToGenerator = "CS8795";

    public static string FolderOf(string path) => path[..Math.Max(0, path.LastIndexOf('/'))];

    /// <param name="files">The source text, by relative path with forward slashes.</param>
    public static List<FolderUse> In(IReadOnlyDictionary<string, string> files)
    {
        var syntax = new CSharpParseOptions(LanguageVersion.Preview);
        var libraries = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!)
            .Split(Path.PathSeparator)
            .Where(path => !Path.GetFileName(path).StartsWith("Spreaders.", StringComparison.Ordinal));
        var compilation = CSharpCompilation.Create(
            "Layers",
            files
                .Select(file => CSharpSyntaxTree.ParseText(file.Value, syntax, file.Key))
                .Append(CSharpSyntaxTree.ParseText(ImplicitUsings, syntax)),
            libraries.Select(path => MetadataReference.CreateFromFile(path)),
            new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, allowUnsafe: true)
        );
        return [.. compilation.SyntaxTrees.SelectMany(tree => In(compilation.GetSemanticModel(tree))).Distinct()];
    }

    private static IEnumerable<FolderUse> In(SemanticModel model)
    {
        // A name that does not bind would hide a use.
        Assert.DoesNotContain(model.GetDiagnostics(), fault =>
            fault.Severity == DiagnosticSeverity.Error && fault.Id != LeftToGenerator
        );
        var path = model.SyntaxTree.FilePath;
        return from node in model.SyntaxTree.GetRoot().DescendantNodes()
               where node is SimpleNameSyntax or ImplicitObjectCreationExpressionSyntax
               let symbol = model.GetSymbolInfo(node).Symbol
               where symbol is not (null or INamespaceSymbol) && !IsAnonymous(symbol)
               from declared in DeclarationsOf(symbol)
               where declared.IsInSource && FolderOf(declared.SourceTree!.FilePath) != FolderOf(path)
               select new FolderUse(
                   FolderOf(path),
                   FolderOf(declared.SourceTree!.FilePath),
                   $"{path}:{node.GetLocation().GetLineSpan().StartLinePosition.Line + 1} uses {symbol}"
               );
    }

    /// <summary>A partial type belongs where its main file is. Each of its members belongs where it is written.</summary>
    private static ImmutableArray<Location> DeclarationsOf(ISymbol symbol) =>
        symbol is INamedTypeSymbol { Locations.Length: > 1 }
            ? [symbol.Locations.Single(place => Path.GetFileName(place.SourceTree!.FilePath) == $"{symbol.Name}.cs")]
            : symbol.Locations;

    /// <summary>Tuples and anonymous types belong to no folder, wherever they were first written.</summary>
    private static bool IsAnonymous(ISymbol symbol) =>
        (symbol as INamedTypeSymbol ?? symbol.ContainingType) is { IsTupleType: true } or { IsAnonymousType: true };
}
