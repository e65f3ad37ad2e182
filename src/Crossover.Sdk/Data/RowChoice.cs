namespace Crossover.Sdk;

/// <summary>Some rows, to be picked out of each column in turn.</summary>
internal readonly struct RowChoice
{
    private readonly ArraySegment<int> rows;

    public RowChoice(int first, int count, Func<int, bool> keep)
    {
        var (all, kept) = (Scratch.Column<int>(count), 0);
        for (var row = first; row < first + count; row++)
        {
            all[kept] = row;
            kept += keep(row) ? 1 : 0;
        }

        rows = all[..kept];
    }

    public int CountBelow(int row) => rows.AsSpan().BinarySearch(row) is var found && found >= 0 ? found : ~found;

    public ArraySegment<T> Of<T>(ArraySegment<T> column)
    {
        var picked = Scratch.Column<T>(rows.Count);
        for (var i = 0; i < rows.Count; i++)
        {
            picked[i] = column[rows[i]];
        }

        return picked;
    }

    public ArraySegment<T>? Of<T>(ArraySegment<T>? column) => column is { } all ? Of(all) : column;

    public SurvivalRows Of(SurvivalRows all) => new(Of(all.Stop), Of(all.Event))
    {
        Start = Of(all.Start),
        Weight = Of(all.Weight),
        Paths = all.Paths is null ? null : [.. rows.Select(row => all.Paths[row])],
    };
}
