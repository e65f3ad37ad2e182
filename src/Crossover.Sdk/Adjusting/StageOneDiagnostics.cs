namespace Crossover.Sdk;

/// <summary>Shows a model of time since the secondary baseline, and how well it fits.</summary>
internal static class StageOneDiagnostics
{
    private const int Points = 50, MostRowsAveraged = 2000;

    public static void Show(Sample sample, StageOneModel model, SurvivalRows rows, AftFit fit)
    {
        var title = Words.Capitalised(model.Name);
        var note = $"{sample.Population.Distribution} model of time since the secondary baseline: {rows.Count} patients, "
            + $"{rows.Event.Count(died => died)} events, scale {Words.Number(fit.Scale)}.";
        sample.Show(fit, model.Id, title, "Time ratio", note);

        var group = fit.Terms[0].Values.Select(value => (int)value).ToArray();
        var curves = KaplanMeier.ByStratum(rows with { Stratum = group });
        var term = Words.Capitalised(model.Term);
        sample.Show(() => new Chart(
            $"{model.Id}-fit",
            $"{title}: observed and fitted",
            $"Time since secondary baseline ({sample.Unit})",
            "Survival",
            [curves[1].AsSeries(term), Fitted(1, $"{term}, fitted"), curves[0].AsSeries("Others"), Fitted(0, "Others, fitted")])
        { Note = "The fitted curves are averages over each group's patients. If they stray from the steps, try another `distribution`." });

        Series Fitted(int which, string name)
        {
            int[] members = [.. Enumerable.Range(0, rows.Count).Where(row => group[row] == which)];
            members = [.. members.Where((_, k) => k % (members.Length / MostRowsAveraged + 1) == 0)];
            double[] times = [.. Enumerable.Range(0, Points + 1).Select(k => curves[which].End * k / Points)];
            return new Series(name, SeriesKind.Line, times, [.. times.Select(Mean)]);

            double Mean(double time) => members.Sum(row => Weight(row) * fit.Survival(row, time)) / members.Sum(Weight);
        }

        double Weight(int row) => rows.Weight?[row] ?? 1;
    }
}
