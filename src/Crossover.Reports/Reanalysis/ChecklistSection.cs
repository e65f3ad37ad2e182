using Crossover.Reports.Documents;
using Crossover.Reports.Text;

namespace Crossover.Reports.Reanalysis;

/// <summary>The <see cref="Checklist"/> as a table.</summary>
internal static class ChecklistSection
{
    public static Section Of(VersionView view)
    {
        var items = Checklist.Of(view);
        var open = items.Count(item => item.Coverage is Coverage.Lacking or Coverage.Partly);
        return new Section("checklist", "Checklist for assessment",
        [
            new Paragraph(Words.Sentences(
                open == 0
                    ? "This version lacks none of the items that apply to it."
                    : $"This version lacks {open} of these {items.Count} items, in whole or in part.",
                "The list says whether each is there, not whether it is convincing, and it is no agency's own.")),
            new TextTable(
                "What assessors usually ask for",
                [new("Item"), new("Status"), new("In this version")],
                [.. items.Select(item => new Row([item.Ask, Status(item.Coverage), new Cell(item.Finding) { IsProse = true }]))]),
        ]);
    }

    private static Cell Status(Coverage coverage) => coverage switch
    {
        Coverage.Present => new Cell("Present") { Tone = Tone.Good, Bold = true },
        Coverage.Partly => new Cell("Partly") { Tone = Tone.Warning, Bold = true },
        Coverage.Lacking => new Cell("Lacking") { Tone = Tone.Failure, Bold = true },
        _ => new Cell("Not\u00a0applicable"),
    };
}
