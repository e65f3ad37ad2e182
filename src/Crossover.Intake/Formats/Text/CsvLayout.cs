using System.Text;

namespace Crossover.Intake;

/// <summary>Works out what separates the fields of a text file.</summary>
internal static class CsvLayout
{
    public static IReadOnlyDictionary<string, char> Delimiters { get; } =
        new Dictionary<string, char> { ["comma"] = ',', ["semicolon"] = ';', ["tab"] = '\t', ["pipe"] = '|' };

    /// <summary>
    /// The one that Excel's "sep=" line names, or else the one that splits the most of the first lines into equally many fields.
    /// </summary>
    public static char Detect(string file, ReadOnlyMemory<byte> text)
    {
        if (text.Length > 4 && Ascii.EqualsIgnoreCase(text.Span[..4], "sep=") && Delimiters.Values.Contains((char)text.Span[4]))
        {
            return (char)text.Span[4];
        }

        return Delimiters.Values.MaxBy(delimiter => Regularity(new CsvScanner(file, text, delimiter)));
    }

    private static (int Lines, int Fields) Regularity(CsvScanner scanner)
    {
        var widths = new List<int>();
        try
        {
            while (widths.Count < HeaderRow.RowsToSearch && scanner.Next())
            {
                widths.AddRange(scanner.IsBlank ? [] : [scanner.FieldCount]);
            }
        }
        catch (IntakeException)
        {
            // With the wrong delimiter, quotes seem out of place. With the right one, reading the file reports it.
        }

        return widths.Where(width => width > 1).CountBy(width => width).Select(same => (same.Value, same.Key)).DefaultIfEmpty().Max();
    }
}
