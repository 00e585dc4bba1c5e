// Most of these tests wait for other processes, so more run at once than there are cores.
[assembly: Xunit.v3.Parallelization(MaxThreads = 5)]
