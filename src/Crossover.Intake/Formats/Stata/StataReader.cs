namespace Crossover.Intake;

/// <summary>Reads Stata's .dta files, formats 113 to 119, with their value labels.</summary>
internal sealed class StataReader
{
    private const double MillisecondsInDay = 86_400_000;

    private static readonly DateOnly Epoch = new(1960, 1, 1);

    private readonly StataLayout layout;
    private readonly ByteReader file;
    private readonly Dictionary<(long Variable, long Row), string> longTexts = [];
    private readonly Dictionary<string, Dictionary<double, string>> valueLabels = [];

    private StataReader(StataLayout layout)
    {
        (this.layout, file) = (layout, layout.File);
        ReadValueLabels(layout.IsTagged ? ReadLongTexts(layout.AfterData) : layout.AfterData);
    }

    public static DataTable Read(byte[] bytes, TableSource source)
    {
        var layout = new StataLayout(bytes, source);
        var reader = new StataReader(layout);
        var (columns, offset, width) = (new List<ColumnBuilder>(), 0L, layout.Variables.Sum(variable => (long)variable.Width));
        foreach (var variable in layout.Variables)
        {
            columns.Add(reader.ReadColumn(variable, offset, width));
            offset += variable.Width;
        }

        return DataTable.Of(source, $"a Stata file of format {layout.Release}", columns, (int)layout.Rows);
    }

    /// <summary>The largest values of each type stand for the missing values ., .a, ... .z.</summary>
    private static double Number(ByteReader cell, StataType type) => type switch
    {
        StataType.Byte => (sbyte)cell.Byte(0) is <= 100 and var number ? number : double.NaN,
        StataType.Int => (short)cell.Unsigned(0, 2) is <= 32_740 and var number ? number : double.NaN,
        StataType.Long => (int)cell.Unsigned(0, 4) is <= 2_147_483_620 and var number ? number : double.NaN,
        StataType.Float => BitConverter.Int32BitsToSingle((int)cell.Unsigned(0, 4)) is < 1.7014118e38f and var number
            ? NumberText.Widen(number)
            : double.NaN,
        _ => cell.Double(0) is < 8.98846567431158e307 and var number ? number : double.NaN,
    };

    /// <summary>
    /// 0 for a format that is not a day's or an instant's. %tC counts leap seconds too, which are too few to move a date.
    /// </summary>
    private static double UnitsInDay(string format) => format.Replace("-", "", StringComparison.Ordinal) switch
    {
        ['%', 'd', ..] or ['%', 't', 'd', ..] => 1,
        ['%', 't', 'c' or 'C', ..] => MillisecondsInDay,
        _ => 0,
    };

    /// <summary>These count weeks, months, quarters, half-years or business days from an epoch, and would pass for times.</summary>
    private static string? FaultOf(string format) =>
        format.Replace("-", "", StringComparison.Ordinal) is ['%', 't', 'w' or 'm' or 'q' or 'h' or 'b', ..]
            ? $"holds dates in the format {Wording.Quote(format)}, which do not count days. Convert them to daily dates, as dofm() does."
            : null;

    private ColumnBuilder ReadColumn(StataVariable variable, long offset, long rowWidth)
    {
        var column = new ColumnBuilder(variable.Name, (int)layout.Rows)
        {
            Description = variable.Label.Length > 0 ? Labels.Clean(variable.Label) : null,
            Fault = FaultOf(variable.Format),
        };
        var unitsInDay = UnitsInDay(variable.Format);
        for (var row = 0; row < layout.Rows; row++)
        {
            var cell = layout.Data.Slice((row * rowWidth) + offset, variable.Width);
            if (variable.Type == StataType.Text)
            {
                var text = cell.Padded(0, cell.Length);
                column.AddText(text, TextDecoding.Of(text, layout.Encoding));
            }
            else if (variable.Type == StataType.LongText)
            {
                column.AddText(LongText(cell));
            }
            else if (unitsInDay > 0)
            {
                column.AddDate(Epoch, Number(cell, variable.Type) / unitsInDay);
            }
            else
            {
                column.AddNumber(Number(cell, variable.Type));
            }
        }

        if (valueLabels.TryGetValue(variable.ValueLabels, out var labels))
        {
            column.Label(labels);
        }

        return column;
    }

    private string LongText(ByteReader cell)
    {
        var split = layout.Release switch { 117 => 4, 118 => 2, _ => 3 };
        var key = (cell.Unsigned(0, split), cell.Unsigned(split, 8 - split));
        return key == (0, 0) ? "" : longTexts.GetValueOrDefault(key) ?? throw file.Damaged("a long text is missing");
    }

    /// <summary>
    /// Gives the position after them. Many rows can share one long text, so only as much is kept as any label could need.
    /// </summary>
    private long ReadLongTexts(long at)
    {
        var rowWidth = layout.Release == 117 ? 4 : 8;
        for (at = Pass(at, "<strls>"u8); file.Has(at, "GSO"u8);)
        {
            var (start, length) = (at + 12 + rowWidth, file.Unsigned(at + 8 + rowWidth, 4));
            longTexts[(file.Unsigned(at + 3, 4), file.Unsigned(at + 7, rowWidth))] = file.Slice(start, length)
                .Text(0, Math.Min(length, 2045), layout.Encoding);
            at = start + length;
        }

        return Pass(at, "</strls><value_labels>"u8);
    }

    private void ReadValueLabels(long at)
    {
        while (layout.IsTagged ? file.Has(at, "<lbl>"u8) : at < file.Length)
        {
            at = layout.IsTagged ? Pass(at, "<lbl>"u8) : at;
            var table = file.Slice(at + 4 + layout.NameWidth + 3, file.Unsigned(at, 4));
            valueLabels[file.Text(at + 4, layout.NameWidth, layout.Encoding)] = ReadLabelTable(table);
            at += 4 + layout.NameWidth + 3 + table.Length;
            at = layout.IsTagged ? Pass(at, "</lbl>"u8) : at;
        }

        if (layout.IsTagged)
        {
            Pass(at, "</value_labels></stata_dta>"u8);
        }
    }

    private Dictionary<double, string> ReadLabelTable(ByteReader table)
    {
        var count = table.Unsigned(0, 4);
        var texts = table.Slice(8 + (8 * count), table.Unsigned(4, 4));
        var labels = new Dictionary<double, string>();
        for (var index = 0L; index < count; index++)
        {
            var start = table.Unsigned(8 + (4 * index), 4);
            labels[(int)table.Unsigned(8 + (4 * (count + index)), 4)] =
                texts.Text(start, Math.Min(texts.Length - start, 320), layout.Encoding);
        }

        return labels;
    }

    private long Pass(long at, ReadOnlySpan<byte> tags) =>
        file.Has(at, tags) ? at + tags.Length : throw file.Damaged("its last sections are not whole");
}
