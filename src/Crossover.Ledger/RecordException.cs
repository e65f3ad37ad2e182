namespace Crossover.Ledger;

/// <summary>A request that cannot be met. Its message is for the user: it names the cause and the fix.</summary>
internal sealed class RecordException(FaultKind kind, string message, Exception? cause = null) : Exception(message, cause)
{
    public FaultKind Kind { get; } = kind;

    public static RecordException BadInput(string message) => new(FaultKind.BadInput, message);

    public static RecordException NotFound(string message) => new(FaultKind.NotFound, message);

    public static RecordException Altered(string message) => new(FaultKind.Altered, message);
}

/// <summary>What went wrong, as far as an exit code or an HTTP status tells it.</summary>
internal enum FaultKind
{
    /// <summary>The request, the plan or the data is wrong, and nothing was recorded.</summary>
    BadInput,

    /// <summary>There is no such study, version or analysis.</summary>
    NotFound,

    /// <summary>Something in the record or in a bundle is not what its hash says.</summary>
    Altered,

    /// <summary>The database or the disk failed. What was recorded before is whole.</summary>
    Storage,

    /// <summary>A defect in Crossover itself.</summary>
    Defect,
}
