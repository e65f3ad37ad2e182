namespace Crossover.Cli;

/// <summary>What scripts can rely on. docs/commands.md says what each means for the record.</summary>
internal enum ExitCode
{
    Done = 0,
    AnalysisFailed = 1,
    BadInput = 2,
    Difference = 3,
    StorageFailed = 4,

    /// <summary>EX_SOFTWARE of sysexits.h.</summary>
    Defect = 70,

    /// <summary>What shells report for Ctrl-C.</summary>
    Interrupted = 130,
}
