using Crossover.Reports.Documents;
using Crossover.Reports.Text;

namespace Crossover.Reports.Word;

/// <summary>Paragraphs and runs of WordprocessingML. The styles that they name are in word-styles.xml.</summary>
internal static class WordText
{
    public const string KeepWithNext = "<w:keepNext/>";

    public static string Paragraph(string style, string runs, string properties = "") =>
        $"<w:p><w:pPr><w:pStyle w:val=\"{style}\"/>{properties}</w:pPr>{runs}</w:p>";

    public static string Run(string? text, bool bold = false, Tone tone = Tone.Plain)
    {
        var colour = tone switch { Tone.Good => "00694D", Tone.Warning => "8A4B00", Tone.Failure => "A32C00", _ => null };
        return Styled(text, (bold ? "<w:b/>" : "") + (colour is null ? "" : $"<w:color w:val=\"{colour}\"/>"));
    }

    /// <summary>Running text, after its bold opening words if it has any.</summary>
    public static string Prose(string? text, string? lead = null, Tone tone = Tone.Plain, bool verbatim = false) =>
        Run(lead is null ? null : lead + " ", bold: true, tone) + string.Concat((verbatim ? [text ?? ""] : CodeSpans.Split(text ?? ""))
            .Select((span, i) => i % 2 == 0 ? Run(span) : Styled(span, "<w:rStyle w:val=\"Code\"/>")));

    /// <summary>A field with its value, so that it shows at once and still renumbers when pasted into a submission.</summary>
    public static string Field(string instruction, int value) =>
        $"<w:fldSimple w:instr=\" {instruction} \">{Run($"{value}")}</w:fldSimple>";

    public static string Caption(string kind, int number, string text, bool keepWithNext) => Paragraph(
        "Caption",
        Run($"{kind} ") + Field($"SEQ {kind} \\* ARABIC", number) + Run($". {text}"),
        keepWithNext ? KeepWithNext : "");

    /// <summary>A bookmark's name may have no hyphen, and at most 40 characters.</summary>
    public static string Bookmark(string sectionId) => sectionId.Replace('-', '_')[..Math.Min(40, sectionId.Length)];

    private static string Styled(string? text, string properties) => string.IsNullOrEmpty(text)
        ? ""
        : $"<w:r><w:rPr>{properties}</w:rPr><w:t xml:space=\"preserve\">{Markup.Escaped(text)}</w:t></w:r>";
}
