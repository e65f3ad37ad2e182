namespace Crossover.Reports.Documents;

/// <summary>A numbered table.</summary>
/// <param name="Caption">What it shows, without a full stop.</param>
/// <param name="Columns">Its headings.</param>
/// <param name="Rows">A row with fewer cells than there are columns has its last cell span the rest.</param>
internal sealed record TextTable(string Caption, IReadOnlyList<Column> Columns, IReadOnlyList<Row> Rows) : Block
{
    /// <summary>How to read it.</summary>
    public string? Note { get; init; }

    /// <summary>Whether it is small enough to keep on one page.</summary>
    public bool IsShort => Rows.Count <= 12;

    /// <summary>How many columns the cell at <paramref name="index"/> covers.</summary>
    public int Span(Row row, int index) => index == row.Cells.Count - 1 ? Columns.Count - index : 1;

    /// <summary>How a cell is set. One that spans columns is prose.</summary>
    public ColumnKind KindOf(Row row, int index) => Span(row, index) > 1 ? ColumnKind.Text : Columns[index].Kind;
}

internal sealed record Column(string Heading, ColumnKind Kind = ColumnKind.Text)
{
    public static Column Number(string heading) => new(heading, ColumnKind.Number);
}

internal enum ColumnKind
{
    Text,

    /// <summary>Set right, and never wrapped.</summary>
    Number,

    /// <summary>Set in a fixed-width face, and wrapped anywhere, as a hash needs.</summary>
    Code,
}

internal sealed record Row(IReadOnlyList<Cell> Cells)
{
    public RowKind Kind { get; init; }

    public static Row Heading(string text) => new([text]) { Kind = RowKind.Heading };
}

internal enum RowKind
{
    Plain,

    /// <summary>Shaded: the reference, or the best.</summary>
    Highlight,

    /// <summary>A variation of the row above.</summary>
    Indented,

    /// <summary>Says more about the row above, with no rule between them.</summary>
    Continued,

    /// <summary>Names the rows below it.</summary>
    Heading,
}

/// <summary>A string converts to a plain one.</summary>
internal sealed record Cell(string Text)
{
    /// <summary>A smaller second line, such as an interval.</summary>
    public string? Detail { get; init; }

    public Tone Tone { get; init; }

    public bool Bold { get; init; }

    /// <summary>The <see cref="Section.Id"/> that the text links to.</summary>
    public string? Link { get; init; }

    public static implicit operator Cell(string text) => new(text);
}
