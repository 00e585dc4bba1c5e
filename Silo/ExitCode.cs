namespace Spreaders.Silo;

/// <summary>The promised exit codes of both executables, beside 0 for success.</summary>
internal static class ExitCode
{
    public const int Failed = 1;
    public const int BadInput = 2;
    public const int Interrupted = 130;
}
