namespace Crossover.Reports.Documents;

/// <summary>Counts sections, tables and figures as a writer meets them, so that every format gives them the same numbers.</summary>
internal sealed class Numbering
{
    private int sections;
    private int subsections;
    private int tables;
    private int figures;

    public int NextTable() => ++tables;

    public int NextFigure() => ++figures;

    /// <summary>"3" at depth 1, "3.2" at depth 2, and nothing below.</summary>
    public string NextSection(int depth)
    {
        if (depth == 1)
        {
            subsections = 0;
            return $"{++sections}";
        }

        return depth == 2 ? $"{sections}.{++subsections}" : "";
    }
}
