namespace Crossover.Sdk;

/// <summary>Shows a model of time since the secondary baseline, and how well it fits.</summary>
internal static class StageOneDiagnostics
{
    private const int Points = 50, MostRowsAveraged = 2000;

    /// <summary>
    /// Stage one sorts patients by a switch that is still to come, so a death while waiting for it counts against not switching.
    /// </summary>
    public static void WarnOfWaiting(Sample sample, StageOneModel model, Patient[] patients)
    {
        double[] delays = [.. patients.Where(patient => patient.Switched).Select(patient => patient.Switch - patient.Baseline).Order()];
        var wait = Quantiles.OfSorted(delays, 0.75);
        var others = Array.FindAll(patients, patient => !patient.Switched && !patient.IsExternal);
        var early = others.Count(patient => patient.Event && patient.Time - patient.Baseline < wait);
        if (early >= 5 && 5 * early >= others.Length)
        {
            sample.Warn("deaths-before-switching", $"In {model.Name}, {early} of the {others.Length} who did not switch died less than "
                + $"{Words.Number(wait)} {sample.Unit} after progression, and a quarter of the switchers waited that long. Some may have "
                + "died before they could switch, which overstates the gain from switching. Compare tse-gest or rpsftm.");
        }
    }

    public static void Show(Sample sample, StageOneModel model, SurvivalRows rows, AftFit fit)
    {
        var title = Words.Capitalised(model.Name);
        var note = $"{sample.Population.Distribution} model of time since the secondary baseline: {rows.Count} patients, "
            + $"{rows.Event.Count(died => died)} events, scale {Words.Number(fit.Scale)}.";
        sample.Show(fit, model.Id, title, "Time ratio", note);

        var group = fit.Terms[0].Values.Select(value => (int)value).ToArray();
        var curves = KaplanMeier.ByStratum(rows with { Stratum = group });
        sample.Show(() => new Chart($"{model.Id}-fit", $"{title}: observed and fitted", "Time since secondary baseline "
            + $"({sample.Unit})", "Survival",
        [
            curves[1].AsSeries(Words.Capitalised(model.Term)),
            Fitted(1, $"{Words.Capitalised(model.Term)}, fitted"),
            curves[0].AsSeries("Others"),
            Fitted(0, "Others, fitted"),
        ])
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
