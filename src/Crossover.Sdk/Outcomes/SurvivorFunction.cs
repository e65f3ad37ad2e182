namespace Crossover.Sdk;

/// <summary>
/// A control curve derived from a Weibull model of the experimental arm. Under a Weibull, a hazard ratio and a stretch of time are the same
/// thing: control times are the experimental ones times exp(psi), or times hr^(1 / shape). Everything is NaN if the model has no fit.
/// </summary>
internal sealed record SurvivorFunction(ParametricCurve? Experimental, double Factor, double ControlMedian)
{
    public static SurvivorFunction Of(Adjustment adjustment, double hazardRatio)
    {
        if (adjustment.Data.FitArm(Arm.Experimental, ParametricModel.Weibull) is not { Parameters: [var logShape, var logScale] } fit)
        {
            return new SurvivorFunction(null, double.NaN, double.NaN);
        }

        var shape = Portable.Exp(logShape);
        var logFactor = adjustment.CommonPsi ?? Portable.Log(hazardRatio) / shape;
        return new SurvivorFunction(
            fit.Curve, Portable.Exp(logFactor), Portable.Exp(logScale + logFactor + Portable.Log(Portable.Log(2)) / shape));
    }

    public double ControlMean(double horizon) => Factor * (Experimental?.RestrictedMean(0, horizon / Factor) ?? double.NaN);

    public double ControlSurvival(double time) => Portable.Exp(-(Experimental?.CumulativeHazard(time / Factor) ?? double.NaN));
}
