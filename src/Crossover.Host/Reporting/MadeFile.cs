using Crossover.Ledger;

namespace Crossover.Host.Reporting;

/// <summary>A file made from the record, for the command to save or the workbench to send.</summary>
/// <param name="Version">What it was made from.</param>
/// <param name="Name">A name for it that is safe in any folder and any header.</param>
/// <param name="ContentType">Its media type.</param>
/// <param name="Content">Its bytes.</param>
internal sealed record MadeFile(RecordedVersion Version, string Name, string ContentType, byte[] Content)
{
    private const int LongestPart = 80;

    /// <summary>What the user should be warned of.</summary>
    public IReadOnlyList<string> Remarks { get; init; } = [];

    public static string NameFor(RecordedVersion version, string? analysis = null) =>
        $"{Plain(version.Study)}-v{version.Number}{(analysis is null ? "" : $"-{Plain(analysis)}")}";

    private static string Plain(string name)
    {
        var words = string.Concat(name.Take(LongestPart).Select(c => char.IsLetterOrDigit(c) || c is '_' or '.' ? c : ' '));
        return string.Join('-', words.Split(' ', StringSplitOptions.RemoveEmptyEntries));
    }
}
