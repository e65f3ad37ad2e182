using P = Crossover.Generators.ThreeState.ThreeStateParameters;

namespace Crossover.Generators.ThreeState;

/// <summary>The estimands of a trial without switching, integrated over time and over both covariates.</summary>
internal static class ThreeStateTruth
{
    public static Truth Of(ThreeStateModel model, Options parameters)
    {
        var values = new Dictionary<string, double> { ["hr"] = HazardRatio(model, parameters.Get(P.Conditional)) };
        var horizon = parameters.Get(P.Horizon);
        if (horizon is { } end)
        {
            values["rmst_control"] = RestrictedMean(model, model.Control, end);
            values["rmst_experimental"] = RestrictedMean(model, model.Experimental, end);
            values["rmst_difference"] = values["rmst_experimental"] - values["rmst_control"];
        }

        var estimand = parameters.Get(P.Estimand);
        return new(estimand, values[estimand]) { Horizon = horizon, Related = values.Where(pair => pair.Key != estimand).ToDictionary() };
    }

    private static double HazardRatio(ThreeStateModel model, bool conditional)
    {
        var times =
            Quadrature.OverTime(model.Readout, [.. model.Control.Jumps, .. model.Experimental.Jumps, model.Readout - model.Accrual]);
        return LargeSampleCox.HazardRatio([.. Enum.GetValues<Arm>().SelectMany(arm => Groups(model, arm, times, conditional))]);
    }

    /// <summary>The patients of an arm, by their measured covariate.</summary>
    private static IEnumerable<PopulationGroup> Groups(ThreeStateModel model, Arm arm, Node[] times, bool conditional)
    {
        var controlShare = (double)model.Enrolment.Controls / model.Enrolment.Count;
        var curves = Array.ConvertAll(times, time => model.Of(arm).At(time.At));
        var hiddenValues = model.Unmeasured.Values;
        foreach (var measured in model.Measured.Values)
        {
            var (atRisk, deaths) = (new double[times.Length], new double[times.Length]);
            for (var node = 0; node < times.Length; node++)
            {
                var followed = (arm == Arm.Control ? controlShare : 1 - controlShare) * measured.Weight * model.Uncensored(times[node].At);
                foreach (var hidden in hiddenValues)
                {
                    var (survival, density) = curves[node](model.PrognosisOf(measured.At, hidden.At));
                    atRisk[node] += followed * hidden.Weight * survival;
                    deaths[node] += followed * hidden.Weight * density * times[node].Weight;
                }
            }

            yield return new(arm, conditional ? measured.At : 0, atRisk, deaths);
        }
    }

    private static double RestrictedMean(ThreeStateModel model, ArmModel arm, double horizon) =>
        Quadrature.OverTime(horizon, arm.Jumps).Integrate(time =>
        {
            var curve = arm.At(time);
            return model.Measured.Values.Integrate(measured =>
                model.Unmeasured.Values.Integrate(hidden => curve(model.PrognosisOf(measured, hidden)).Survival));
        });
}
