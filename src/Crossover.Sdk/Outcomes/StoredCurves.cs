namespace Crossover.Sdk;

/// <summary>Survival curves in the form that a result keeps.</summary>
internal static class StoredCurves
{
    private const int MostPoints = 2000, ModelPoints = 200;

    public static ArmCurves Of(AdjustedData data)
    {
        var curves = data.Curves();
        return new ArmCurves(Of(data, Arm.Control, curves[0]), Of(data, Arm.Experimental, curves[1]));
    }

    /// <summary>Null when the control curve must come from a model that has no fit.</summary>
    public static ArmCurves? Of(Adjustment adjustment, double hazardRatio)
    {
        if (adjustment.Data.After is null)
        {
            return Of(adjustment.Data);
        }

        var experimental = Of(adjustment.Data, Arm.Experimental, adjustment.Data.ExperimentalCurve());
        var derived = SurvivorFunction.Of(adjustment, hazardRatio);
        double[] times = [.. Enumerable.Range(1, ModelPoints).Select(k => experimental.Time[^1] * k / ModelPoints)];
        return derived.Experimental is null
            ? null
            : new(new SurvivalCurve(times, [.. times.Select(derived.ControlSurvival)], []), experimental);
    }

    /// <summary>
    /// Of very many rising times, the last and the first at or after each point of a round grid. Numbers at risk at round times are then
    /// still exact.
    /// </summary>
    public static double[] Thinned(double[] times)
    {
        if (times.Length <= MostPoints)
        {
            return times;
        }

        var step = 1e-6;
        while (step * MostPoints < times[^1])
        {
            step *= 10;
        }

        return [.. times.Where((time, i) => i == 0 || i == times.Length - 1 || Cell(time) > Cell(times[i - 1]))];

        double Cell(double time) => Math.Floor(time / step + 1e-7);
    }

    private static SurvivalCurve Of(AdjustedData data, Arm arm, KaplanMeier curve)
    {
        // A patient leaves at the end of their last row before any split.
        var (first, count) = data.Layout.RowsOf(arm).GetOffsetAndLength(data.Rows.Count);
        var member = data.Layout.Member;
        double[] ends =
        [
            .. Enumerable.Range(first, count)
                .Where(i => data.After?[i] != true)
                .Where(i => member is null || i == first + count - 1 || member?[i + 1] != member?[i] || data.After?[i + 1] == true)
                .Select(i => data.Rows.Stop[i]),
        ];
        Array.Sort(ends);

        var times = Thinned([.. ends.Where((time, i) => i == 0 || SurvivalTime.IsLater(time, ends[i - 1]))]);
        var (atRisk, gone) = (new double[times.Length], 0);
        for (var k = 0; k < times.Length; k++)
        {
            while (ends[gone] < times[k])
            {
                gone++;
            }

            atRisk[k] = ends.Length - gone;
        }

        return new SurvivalCurve(times, [.. times.Select(time => curve.At(time * (1 + 1e-10)))], atRisk);
    }
}
