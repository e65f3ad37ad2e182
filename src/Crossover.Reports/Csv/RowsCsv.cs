using System.Globalization;
using System.Text;
using Crossover.Contracts;
using Crossover.Reports.Text;

namespace Crossover.Reports.Csv;

/// <summary>An analysis's adjusted rows as CSV (RFC 4180, UTF-8), with every digit, so that a refit gives the recorded number.</summary>
internal static class RowsCsv
{
    public static void Write(AdjustedRows rows, Stream stream)
    {
        using var csv = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true) { NewLine = "\n" };
        var columns = rows.Columns.Values.ToList();
        csv.WriteLine(string.Join(',', rows.Columns.Keys.Prepend("id").Select(Field)));
        for (var i = 0; i < rows.Patient.Count; i++)
        {
            csv.Write(Field(rows.Patient[i]));
            foreach (var column in columns)
            {
                csv.Write(',');
                csv.Write(double.IsFinite(column[i]) ? Numbers.Exact(column[i]) : "");
            }

            csv.WriteLine();
        }
    }

    /// <summary>
    /// Text that a spreadsheet would run as a formula gets an apostrophe in front. So does text that starts with one, so that no two ids
    /// become the same. A spreadsheet that splits at semicolons would find a formula after one, so it gets an apostrophe there too.
    /// </summary>
    public static string Field(string text)
    {
        var guarded = string.Join(';', Markup.Printable(text).Split(';').Select(part => StartsFormula(part) ? "'" + part : part));
        return guarded.Any(c => c is ',' or '"' or ';' or '\'' or ' ') ? $"\"{guarded.Replace("\"", "\"\"")}\"" : guarded;
    }

    private static bool StartsFormula(string text) => text.TrimStart(' ', '"') is ['=' or '+' or '-' or '@' or '\'', ..]
        && !long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out _);
}
