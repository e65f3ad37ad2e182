namespace Crossover.Reports.Excel;

/// <summary>A worksheet. Its rows are made while it is written, so that a large one is never held whole.</summary>
/// <param name="Name">At most 31 characters, none of them special in a formula.</param>
/// <param name="Widths">Of its columns, in characters. The last serves for all that follow.</param>
/// <param name="Rows">From row 1, each from column A.</param>
internal sealed record Sheet(string Name, IReadOnlyList<int> Widths, IEnumerable<IEnumerable<SheetCell>> Rows)
{
    /// <summary>How many rows stay in view.</summary>
    public int FrozenRows { get; init; }

    public int FrozenColumns { get; init; }

    /// <summary>A cell that takes only whole numbers from 0 to a limit.</summary>
    public (string Cell, int Most)? WholeNumberInput { get; init; }

    /// <summary>The letters of a column, counted from 1.</summary>
    public static string Column(int number) => (number > 26 ? Column((number - 1) / 26) : "") + (char)('A' + ((number - 1) % 26));
}

/// <summary>Text, a number, or a formula. A string always converts to text, so that only <see cref="Live"/> makes a formula.</summary>
internal readonly record struct SheetCell(string? Text, double? Number, string? Formula, CellStyle Style)
{
    public static SheetCell Empty => default;

    public static SheetCell Failed => Styled("failed", CellStyle.Failure);

    public static implicit operator SheetCell(string? text) => Styled(text, CellStyle.Text);

    public static implicit operator SheetCell(double? number) => new(null, number, null, CellStyle.Number);

    public static SheetCell Styled(string? text, CellStyle style) => new(text, null, null, style);

    public static SheetCell Heading(string text) => Styled(text, CellStyle.Heading);

    public static SheetCell NumberHeading(string text) => Styled(text, CellStyle.NumberHeading);

    public static SheetCell Input(double number) => new(null, number, null, CellStyle.Input);

    /// <summary>A formula, with the value to show until it is first calculated.</summary>
    public static SheetCell Live(string formula, double? shown, CellStyle style = CellStyle.Number) => new(null, shown, formula, style);
}

/// <summary>In the order of excel-styles.xml.</summary>
internal enum CellStyle
{
    Number,
    Text,
    Title,
    Heading,
    NumberHeading,
    Failure,
    Input,
    Probability,
    Wrapped,
}
