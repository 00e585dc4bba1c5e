using System.CommandLine;
using Spreaders.Client.Terminal;

namespace Spreaders.Client.Options;

/// <summary>One option: name and help, how it sets a <typeparamref name="T"/>, and how it is written back.</summary>
internal abstract record OptionRow<T>(string Name, string Help)
{
    public abstract void DeclareOn(Command command);

    /// <summary>Applies what a command line says of this option, or its default.</summary>
    public abstract T Read(T into, ParseResult parsed, Notices notices);

    /// <summary>The words that would set the same again.</summary>
    public abstract IEnumerable<string> Words(T from);
}

/// <summary>An option with no value. <see cref="Set"/> is called whether or not it is given.</summary>
internal sealed record FlagRow<T>(string Name, string Help) : OptionRow<T>(Name, Help)
{
    public required Func<T, bool, T> Set { get; init; }

    public required Func<T, bool> IsSet { get; init; }

    public override void DeclareOn(Command command) => command.Flag(Name, Help);

    public override T Read(T into, ParseResult parsed, Notices notices) => Set(into, parsed.GetValue<bool>(Name));

    public override IEnumerable<string> Words(T from) => IsSet(from) ? [Name] : [];
}

/// <summary>An option with a value, which help calls <paramref name="Placeholder"/>.</summary>
internal sealed record ValueRow<T>(string Name, string Placeholder, string Help) : OptionRow<T>(Name, Help)
{
    /// <summary>Shown in help, and parsed if the option is absent.</summary>
    public string? Default { get; init; }

    /// <summary>Sets a default that depends on earlier rows.</summary>
    public Func<T, T> Absent { get; init; } = value => value;

    public required Func<T, OptionValue, T> Parse { get; init; }

    /// <summary>The value as text, or null to leave the option out.</summary>
    public required Func<T, string?> Write { get; init; }

    public override void DeclareOn(Command command) => command.Text(Name, Placeholder, Help, Default);

    public override T Read(T into, ParseResult parsed, Notices notices) =>
        parsed.GetValue<string>(Name) is { } text
            ? Parse(into, new OptionValue(Name, text, notices, parsed))
            : Absent(into);

    public override IEnumerable<string> Words(T from) => Write(from) is { } text ? [Name, text] : [];
}
