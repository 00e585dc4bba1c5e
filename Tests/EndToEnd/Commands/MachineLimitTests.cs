namespace Spreaders.Tests.EndToEnd.Commands;

/// <summary>An embedded run on a machine that lacks something.</summary>
[LongSuite]
public sealed class MachineLimitTests : ScratchTests
{
    // Refuses every lock on a file, as a mount with no locks does.
    private const string NoLocks = """
        #define _GNU_SOURCE
        #include <dlfcn.h>
        #include <errno.h>
        #include <stdlib.h>

        static int refuse(void) { errno = atoi(getenv("LOCK_ERRNO")); return -1; }
        int flock(int file, int operation) { return refuse(); }
        int fcntl64(int file, int command, void *argument) {
            int (*real)(int, int, ...) = dlsym(RTLD_NEXT, "fcntl");
            return command >= 5 && command <= 7 ? refuse() : real(file, command, argument); /* F_GETLK to F_SETLKW */
        }
        int fcntl(int file, int command, void *argument) { return fcntl64(file, command, argument); }
        """;

    [Fact]
    public async Task AFolderWithNoFileLocksIsNotTakenForAFullDisk()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "The stand-in for such a mount needs Linux.");
        Here.Write("nolocks.c", NoLocks);
        await Here.Launch([Scratch.Need("cc"), "-shared", "-fPIC", "-o", "nolocks.so", "nolocks.c", "-ldl"]).Exit(0);
        const string Run = "run web.txt --runs 100 --theory none --no-report --quiet";
        Here.Variables["LD_PRELOAD"] = Here["nolocks.so"];

        // ENOSYS, as on Lustre without flock, and ENOLCK, as on NFS without its lock service.
        foreach (var error in new[] { 38, 37 })
        {
            Here.Variables["LOCK_ERRNO"] = $"{error}";
            await Here.Refuses(Run, 1, "has no file locks");
        }

        Here.Variables.Remove("LD_PRELOAD");
        await Here.Run(Run);
    }

    [Fact]
    public async Task ARunThatIsOutOfMemorySaysSo()
    {
        await Here.Run("generate --nodes 100000 --gamma 2.5 --out big.txt");
        Here.Variables["DOTNET_GCHeapHardLimit"] = "0x3000000";

        await Here.Refuses(
            "run big.txt --lambda 0.5 --runs 2 --theory pair --no-report --quiet --threads 1",
            1,
            "Out of memory. Give the process more"
        );
    }
}
