using System.CommandLine;
using Spreaders.Client.Runs;
using Spreaders.Client.Terminal;
using Spreaders.Silo;

namespace Spreaders.Client.Commands;

/// <summary>The options that say where and how work is done, and change no result.</summary>
internal sealed class ExecutionArguments(Command command)
{
    private readonly Option<int?> threads = command.With(SiloCommand.ThreadsOption());
    private readonly Option<bool> quiet = command.Flag("--quiet", "Show no progress and no notices, only warnings and results");
    private readonly ClusterArguments cluster = new(command);

    public Execution Read(ParseResult parsed) => new(
        SiloCommand.Threads(parsed.GetValue(threads)), cluster.Redis(parsed), cluster.Tls(parsed), new Notices(parsed.GetValue(quiet)));
}
