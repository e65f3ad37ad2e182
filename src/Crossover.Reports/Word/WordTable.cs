using System.Text;
using Crossover.Reports.Documents;
using Crossover.Reports.Text;
using static Crossover.Reports.Word.WordText;

namespace Crossover.Reports.Word;

/// <summary>Writes tables that Word can edit, whose heading repeats on each page.</summary>
internal static class WordTable
{
    private const string AtBottom = "<w:vAlign w:val=\"bottom\"/>";

    public static string Of(TextTable table)
    {
        var widths = ColumnWidths.Of(table);
        var isShort = table.IsShort;
        var xml = Open("ReportTable", widths)
            .Append(HeadingRow(table.Groups().Select(group => GroupCell(group, widths))))
            .Append(HeadingRow(table.Columns.Select((column, i) => HeadingCell(column, widths[i]))));
        for (var i = 0; i < table.Rows.Count; i++)
        {
            var next = i + 1 < table.Rows.Count ? table.Rows[i + 1] : null;
            var keep = next is null
                ? !string.IsNullOrEmpty(table.Note)
                : isShort || next.Kind == RowKind.Continued || table.Rows[i].Kind == RowKind.Heading;
            xml.Append("<w:tr><w:trPr><w:cantSplit/></w:trPr>")
                .AppendJoin("", table.Rows[i].Cells.Select((_, column) => BodyCell(table, i, column, widths, keep))).Append("</w:tr>");
        }

        return xml.Append("</w:tbl>").ToString();
    }

    public static string Of(Facts facts)
    {
        int[] widths = [2100, ColumnWidths.Total - 2100];
        var rows = facts.Items.Select(fact => $"<w:tr>{TableCell(widths[0], "", Paragraph("TableText", Run(fact.Name, bold: true)))}"
            + $"{TableCell(widths[1], "", Paragraph(fact.IsCode ? "TableCode" : "TableText", Run(fact.Value)))}</w:tr>");
        return facts.Items.Count == 0
            ? ""
            : Open("FactsTable", widths).AppendJoin("", rows).Append("</w:tbl>").Append(Paragraph("Note", "")).ToString();
    }

    private static StringBuilder Open(string style, int[] widths) => new StringBuilder()
        .Append("<w:tbl><w:tblPr><w:tblStyle w:val=\"").Append(style)
        .Append("\"/><w:tblW w:type=\"dxa\" w:w=\"").Append(ColumnWidths.Total).Append("\"/>")
        .Append("<w:tblLayout w:type=\"fixed\"/></w:tblPr><w:tblGrid>")
        .AppendJoin("", widths.Select(width => $"<w:gridCol w:w=\"{width}\"/>")).Append("</w:tblGrid>");

    private static string HeadingRow(IEnumerable<string> cells) =>
        string.Concat(cells) is { Length: > 0 } all ? $"<w:tr><w:trPr><w:cantSplit/><w:tblHeader/></w:trPr>{all}</w:tr>" : "";

    private static string GroupCell(ColumnGroup group, int[] widths)
    {
        const string Underlined = "<w:pBdr><w:bottom w:val=\"single\" w:sz=\"4\" w:space=\"2\" w:color=\"9AA2AD\"/></w:pBdr>"
            + "<w:ind w:left=\"100\"/><w:jc w:val=\"center\"/>";
        return TableCell(
            widths.Skip(group.First).Take(group.Count).Sum(),
            $"<w:gridSpan w:val=\"{group.Count}\"/>{AtBottom}",
            Paragraph("TableText", Run(group.Heading, bold: true), KeepWithNext + (group.Heading.Length == 0 ? "" : Underlined)));
    }

    private static string HeadingCell(Column column, int width) => TableCell(
        width,
        Rule("bottom", "1C2128", 6) + AtBottom,
        Paragraph("TableText", Run(column.Heading, bold: true), KeepWithNext + Alignment(column.Kind)));

    private static string BodyCell(TextTable table, int index, int column, int[] widths, bool keepWithNext)
    {
        var row = table.Rows[index];
        var (cell, kind, span) = (row.Cells[column], table.KindOf(row, column), table.Span(row, column));
        var layout = (keepWithNext ? KeepWithNext : "") + (row.Kind == RowKind.Indented && column == 0 ? "<w:ind w:left=\"200\"/>" : "")
            + Alignment(kind);
        var text = cell.IsProse || cell.Lead is not null
            ? Prose(cell.Text, cell.Lead, cell.Tone, verbatim: !cell.IsProse)
            : Run(cell.Text, cell.Bold || row.Kind == RowKind.Heading, cell.Tone);
        var linked = cell.Link is null ? text : $"<w:hyperlink w:anchor=\"{Markup.Escaped(Bookmark(cell.Link))}\">{text}</w:hyperlink>";
        var properties = (span > 1 ? $"<w:gridSpan w:val=\"{span}\"/>" : "")
            + (index > 0 && row.Kind != RowKind.Continued ? Rule("top", "E4E7EB", 4) : "")
            + (row.Kind is RowKind.Highlight or RowKind.Heading ? "<w:shd w:val=\"clear\" w:color=\"auto\" w:fill=\"F1F4F7\"/>" : "");
        var paragraphs = Paragraph(kind == ColumnKind.Code ? "TableCode" : "TableText", linked, layout)
            + (string.IsNullOrEmpty(cell.Detail) ? "" : Paragraph("TableDetail", Run(cell.Detail), layout));
        return TableCell(widths.Skip(column).Take(span).Sum(), properties, paragraphs);
    }

    private static string TableCell(int width, string properties, string paragraphs) =>
        $"<w:tc><w:tcPr><w:tcW w:w=\"{width}\" w:type=\"dxa\"/>{properties}</w:tcPr>{paragraphs}</w:tc>";

    private static string Rule(string side, string colour, int eighths) =>
        $"<w:tcBorders><w:{side} w:val=\"single\" w:sz=\"{eighths}\" w:space=\"0\" w:color=\"{colour}\"/></w:tcBorders>";

    private static string Alignment(ColumnKind kind) => kind == ColumnKind.Number ? "<w:jc w:val=\"right\"/>" : "";
}
