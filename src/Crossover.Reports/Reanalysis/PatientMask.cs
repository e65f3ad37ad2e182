using System.Text;
using Crossover.Contracts;

namespace Crossover.Reports.Reanalysis;

/// <summary>
/// Takes patients' ids out of warnings and errors. Those name patients so that the analyst can mend the data, but a report goes to people
/// who may not see patient-level data. The record and <c>show</c> keep the whole message.
/// </summary>
internal sealed class PatientMask(Trial? trial)
{
    public const string Withheld = "[withheld]";

    private const int LongestId = 100;

    private readonly Lazy<HashSet<string>> ids = new(() => trial is null ? [] : [.. trial.Patients.Ids, .. trial.External?.Ids ?? []]);

    public string Apply(string message)
    {
        var masked = new StringBuilder();
        var (inList, afterId, markEnd) = (false, false, 0);
        for (var at = 0; at < message.Length;)
        {
            // An id such as "12" or "A" is one only where patients are being listed; "P-0012" is one anywhere.
            if (IdAt(message, at) is { } id && (inList || IsUnmistakable(id)) && !CountsOthers(message, at + id.Length))
            {
                // A list of ids becomes one mark.
                masked.Length = afterId ? markEnd : masked.Append(Withheld).Length;
                markEnd = masked.Length;
                at += id.Length;
                afterId = true;
                continue;
            }

            var word = WordAt(message, at);
            var continuesList = word is " " or ":" or "(" or "'" or "\"" or "external" || (afterId && word is "," or "and");
            inList = word.StartsWith("patient", StringComparison.OrdinalIgnoreCase) || (inList && continuesList);
            afterId &= continuesList;
            masked.Append(word);
            at += word.Length;
        }

        return masked.ToString();
    }

    private static bool IsUnmistakable(string id) => id.Length > 3 && id.Any(char.IsLetter) && id.Any(char.IsDigit);

    /// <summary>A run of letters and digits, or one other character.</summary>
    private static string WordAt(string text, int at)
    {
        var end = at + 1;
        while (char.IsLetterOrDigit(text[at]) && end < text.Length && char.IsLetterOrDigit(text[end]))
        {
            end++;
        }

        return text[at..end];
    }

    private static bool CountsOthers(string text, int after) =>
        text.AsSpan(after).StartsWith(" more") || text.AsSpan(after).StartsWith(" other") || text.AsSpan(after).StartsWith("%");

    private string? IdAt(string text, int at)
    {
        for (var end = Math.Min(text.Length, at + LongestId); end > at; end--)
        {
            if ((end == text.Length || !char.IsLetterOrDigit(text[end])) && ids.Value.Contains(text[at..end]))
            {
                return text[at..end];
            }
        }

        return null;
    }
}
