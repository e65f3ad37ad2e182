using Crossover.Contracts;
using Crossover.Reports.Figures;

namespace Crossover.Reports.Reanalysis;

/// <summary>Chooses pens for a plugin's series from their names, so that a colour means the same throughout a report.</summary>
internal static class SeriesStyles
{
    private static readonly Pen[] Others =
        [new(Palette.Ink), new(Palette.Green, 1.5, Palette.Dashed), new(Palette.Purple), new(Palette.Orange)];

    /// <summary>
    /// Series of the arms take the arms' pens, and others avoid those colours. One that is named after another, as "Others, fitted" is
    /// after "Others", is a thin line in that one's colour. Where that would make two alike, each gets a pen of its own.
    /// </summary>
    public static Trace[] Traces(IReadOnlyList<Series> all)
    {
        var pens = new List<Pen>();
        var others = 0;
        foreach (var series in all)
        {
            var earlier = all.Take(pens.Count).ToList().FindIndex(one => series.Name.StartsWith(one.Name + ",", StringComparison.Ordinal));
            pens.Add(earlier >= 0
                ? new Pen(pens[earlier].Colour, 0.8, pens[earlier].Dashes is null ? Palette.Dotted : null)
                : ArmPen(series) ?? Others[others++ % Others.Length]);
        }

        var distinct = pens.Distinct().Count() == pens.Count;
        return [.. all.Select((series, i) => Trace(series, distinct ? pens[i] : Palette.Pen(i), i))];
    }

    public static Pen? ArmPen(Series series) =>
        series.Name.Contains("control", StringComparison.OrdinalIgnoreCase) ? SurvivalPlots.ControlPen
        : series.Name.Contains("experimental", StringComparison.OrdinalIgnoreCase) ? SurvivalPlots.ExperimentalPen
        : null;

    private static Trace Trace(Series series, Pen pen, int index) =>
        new(series, pen) { Symbol = series.Kind == SeriesKind.Points ? Palette.Symbol(index) with { Colour = pen.Colour } : null };
}
