namespace Crossover.Intake;

/// <summary>What a reader makes of a file, whatever its format.</summary>
/// <param name="Source">The file, with the plan's keys for it.</param>
/// <param name="Format">The format and how it was read, in words, for the record.</param>
/// <param name="Columns">The columns that have a name.</param>
/// <param name="RowCount">The rows that are not empty.</param>
internal sealed record DataTable(TableSource Source, string Format, IReadOnlyList<Column> Columns, int RowCount)
{
    /// <summary>The number by which a person finds each row in the file, where that is not its position.</summary>
    public IReadOnlyList<int>? RowNumbers { get; init; }

    /// <summary>What separates the fields, for a text file.</summary>
    public char? Delimiter { get; init; }

    /// <summary>The sheet or member that was read, in a format that has them.</summary>
    public string? Sheet { get; init; }

    public int SheetCount { get; init; }

    /// <summary>The day that a spreadsheet's serial number 0 stands for. A workbook may count from 1904.</summary>
    public DateOnly SerialEpoch { get; init; } = new(1899, 12, 30);

    public string File => Source.File;

    /// <summary>Refuses a file by its dimensions, before any memory is spent on it.</summary>
    public static void CheckSize(string file, long rows, long columns)
    {
        const string advice = "Leave out the rows and columns that the analysis does not need.";
        if (columns > Limits.Columns)
        {
            throw Limits.Exceeded(file, Limits.Columns, "columns", advice);
        }

        if (rows > Limits.Rows)
        {
            throw Limits.Exceeded(file, Limits.Rows, "rows", advice);
        }

        if (rows * columns > Limits.Cells)
        {
            throw Limits.Exceeded(file, Limits.Cells, "cells", advice);
        }
    }

    public static DataTable Of(TableSource source, string format, IEnumerable<ColumnBuilder> columns, int rows) =>
        new(source, format, [.. columns.Select(column => column.Build()).Where(column => column.Name.Length > 0)], rows);

    /// <summary>"line 12" or "row 12".</summary>
    public string Place(int row) => $"{(Delimiter is null ? "row" : "line")} {RowNumbers?[row] ?? row + 1}";
}
