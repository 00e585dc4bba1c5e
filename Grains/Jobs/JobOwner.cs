namespace Spreaders.Grains.Jobs;

internal static class JobOwner
{
    /// <summary>Whose share of the threads a job uses: its key starts with its run or, for a solver, its network.</summary>
    public static string Owner(this IGrainWithStringKey job) => job.GetPrimaryKeyString().Split('/')[0];
}
