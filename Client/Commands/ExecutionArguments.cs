using System.CommandLine;
using Spreaders.Client.Options;
using Spreaders.Client.Runs;
using Spreaders.Client.Terminal;
using Spreaders.Silo.Commands;

namespace Spreaders.Client.Commands;

/// <summary>The options that say where and how work is done, and change no result.</summary>
internal sealed class ExecutionArguments(Command command)
{
    private readonly Option<int?> threads = command.With(SiloCommand.ThreadsOption());
    private readonly Option<bool> quiet =
        command.Flag("--quiet", "Print only results and warnings, with no progress or notes");
    private readonly ClusterArguments cluster = new(command);

    public Execution Read(ParseResult parsed)
    {
        var how = new Execution(
            SiloCommand.Threads(parsed.GetValue(threads)),
            cluster.Redis(parsed),
            cluster.Tls(parsed),
            new Notices(parsed.GetValue(quiet))
        );
        if (how.Cluster is not null && parsed.GetValue(threads) is not null)
        {
            how.Notices.Tell("--threads has no effect on a cluster: each of its workers (silos) sets its own.");
        }

        return how;
    }
}
