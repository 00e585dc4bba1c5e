using System.Text.RegularExpressions;

namespace Spreaders.Tests.EndToEnd.Cluster;

/// <summary>deploy/slurm.sh with stand-ins for Slurm, on a "node" whose name resolves to 127.0.1.1.</summary>
[LongSuite]
public sealed class SlurmTests : ScratchTests
{
    private const string Run = "web.txt --runs 1e3 --theory none --no-report";

    [Fact]
    public async Task JobsFromOneFolderOnOneNodeDoNotMeet()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Slurm needs Linux.");
        Scratch.Need("redis-server");
        Scratch.Need("openssl");
        Directory.CreateSymbolicLink(Here["deploy"], Path.Combine(Repository.Root, "deploy"));
        StandIn("srun", """while [ "${1#--}" != "$1" ]; do shift; done; exec "$@" """);
        StandIn("squeue", "cat running.txt");
        StandIn("getent", "echo '127.0.1.1 STREAM node7'");
        StandIn("hostname", """if [ "$1" = -I ]; then echo '127.0.0.2 '; else echo node7; fi""");

        // Each job's first silo exits as one that is no longer a member, and its client waits for the test.
        StandIn(
            "spreaders",
            $"""
            if [ "$1" = silo ] && mkdir "evicted-$SLURM_JOB_ID" 2>/dev/null; then exit 1; fi
            if [ "$1" = run ]; then
              echo "${"{SPREADERS_CLUSTER%%,*}"} waits"
              while [ -e running.txt ] && [ ! -e go ]; do sleep 0.1; done
            fi
            exec '{Scratch.Dotnet}' '{Scratch.Built("spreaders.dll")}' "$@"
            """
        );
        Here.Write("running.txt", "1\n2\n3\n");
        Here.Variables["PATH"] = $"{Here["bin"]}:{Environment.GetEnvironmentVariable("PATH")}";
        (Here.Variables["SLURM_JOB_NUM_NODES"], Here.Variables["SLURM_CPUS_PER_TASK"]) = ("2", "1");

        Child[] jobs = [Submit(1, "--out a"), Submit(2, "--out=b")];
        try
        {
            await Task.WhenAll(jobs.Select(job => job.Prints("waits")));
            Assert.Contains("job 1 is using", (await Submit(3, "--out ./a/").Exit(1)).Errors);
        }
        finally
        {
            Here.Write("go", "");
            await Task.WhenAll(jobs.Select(job => job.Exit()));
        }

        await Task.WhenAll(jobs.Select(job => job.Exit(0)));
        Assert.Equal(Here.Read("a/nodes.csv"), Here.Read("b/nodes.csv"));
        var addresses = jobs.Select(job => Regex.Match(job.Output, @"\S+(?= waits)").Value).ToList();
        Assert.Equal(2, addresses.Distinct().Count());
        var logs = Here.Entries(".slurm-cluster").Select(dir => Here.Read($".slurm-cluster/{dir}/silos.log")).ToList();
        Assert.Equal(2, logs.Count);
        Assert.All(addresses, address =>
            Assert.Matches(
                @"^Silo 127\.0\.0\.2:\d+ is ready.* at 127\.0\.0\.2:\d+\.\nSilo \S+ has left the cluster\.\n$",
                Assert.Single(logs, log => log.Contains($"at {address}.", StringComparison.Ordinal))
            )
        );

        // A job that was killed at its time limit leaves its name behind, and the next one takes its data over.
        var index = logs.FindIndex(log => log.Contains($"at {addresses[0]}.", StringComparison.Ordinal));
        var first = Here.Entries(".slurm-cluster")[index];
        Here.Write($".slurm-cluster/{first}/job-77", "");
        StandIn("srun", "echo 'srun: no nodes' >&2; exit 1");
        Assert.Contains("no silo started: srun: no nodes", (await Submit(4, "--out a").Exit(1)).Errors);
        Assert.Contains("DB loaded from append only file", Here.Read($".slurm-cluster/{first}/redis.log"));
        Assert.Empty(Directory.GetFiles(Here[".slurm-cluster"], "job-*", SearchOption.AllDirectories));
    }

    private Child Submit(int id, string options)
    {
        Here.Variables["SLURM_JOB_ID"] = $"{id}";
        return Here.Launch([Scratch.Need("bash"), "deploy/slurm.sh", .. $"{Run} {options}".Split(' ')]);
    }

    private void StandIn(string name, string script)
    {
        Here.Write($"bin/{name}", $"#!/bin/sh\n{script}\n");
        if (!OperatingSystem.IsWindows())
        {
            var path = Here[$"bin/{name}"];
            File.SetUnixFileMode(path, File.GetUnixFileMode(path) | UnixFileMode.UserExecute);
        }
    }
}
