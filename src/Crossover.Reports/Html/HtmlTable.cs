using System.Text;
using Crossover.Reports.Documents;
using Crossover.Reports.Text;

namespace Crossover.Reports.Html;

/// <summary>Writes a <see cref="TextTable"/> as HTML.</summary>
internal static class HtmlTable
{
    public static StringBuilder Append(StringBuilder html, TextTable table, int number)
    {
        html.Append(table.IsShort ? "<div class=\"table short\">" : "<div class=\"table\">")
            .Append("<table>\n<caption><b>Table ").Append(number).Append(".</b> ").AppendText(table.Caption)
            .Append("</caption>\n<thead><tr>");
        foreach (var column in table.Columns)
        {
            html.Append(column.Kind == ColumnKind.Number ? "<th scope=\"col\" class=\"number\">" : "<th scope=\"col\">")
                .AppendText(column.Heading).Append("</th>");
        }

        html.Append("</tr></thead>\n<tbody>\n");
        foreach (var row in table.Rows)
        {
            AppendRow(html, table, row);
        }

        html.Append("</tbody>\n</table>");
        if (!string.IsNullOrEmpty(table.Note))
        {
            html.Append("<p class=\"note\">").AppendText(table.Note).Append("</p>");
        }

        return html.Append("</div>");
    }

    public static string ClassOf(Tone tone) => tone switch
    {
        Tone.Good => "good",
        Tone.Warning => "warning",
        Tone.Failure => "failure",
        _ => "",
    };

    private static void AppendRow(StringBuilder html, TextTable table, Row row)
    {
        html.Append(row.Kind switch
        {
            RowKind.Highlight => "<tr class=\"highlight\">",
            RowKind.Indented => "<tr class=\"indented\">",
            RowKind.Continued => "<tr class=\"continued\">",
            RowKind.Heading => "<tr class=\"heading\">",
            _ => "<tr>",
        });
        for (var i = 0; i < row.Cells.Count; i++)
        {
            var cell = row.Cells[i];
            var kind = table.KindOf(row, i) switch { ColumnKind.Number => "number ", ColumnKind.Code => "code ", _ => "" };
            var classes = (kind + (cell.Bold ? "bold " : "") + (HasLongWord(cell) ? "long " : "") + ClassOf(cell.Tone)).TrimEnd();
            html.Append("<td").Append(classes.Length > 0 ? $" class=\"{classes}\"" : "")
                .Append(table.Span(row, i) > 1 ? $" colspan=\"{table.Span(row, i)}\">" : ">");
            AppendContents(html, cell).Append("</td>");
        }

        html.Append("</tr>\n");
    }

    // A browser that may break words anywhere squeezes their columns to nothing, so only cells that need it may.
    private static bool HasLongWord(Cell cell) => $"{cell.Text} {cell.Detail}".Split(' ', '-').Any(word => word.Length > 22);

    private static StringBuilder AppendContents(StringBuilder html, Cell cell)
    {
        _ = cell.Link is null
            ? html.AppendText(cell.Text)
            : html.Append("<a href=\"#").AppendText(cell.Link).Append("\">").AppendText(cell.Text).Append("</a>");
        return string.IsNullOrEmpty(cell.Detail) ? html : html.Append(" <small>").AppendText(cell.Detail).Append("</small>");
    }
}
