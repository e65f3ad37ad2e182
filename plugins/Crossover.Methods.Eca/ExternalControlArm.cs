namespace Crossover.Methods.Eca;

/// <summary>External patients, weighted to resemble the trial, in place of its control arm.</summary>
public sealed class ExternalControlArm() : Method(new MethodDeclaration(
    "eca",
    "1.0.0",
    "External control arm",
    "Replaces the control arm with external patients, weighted by their odds of being in the trial.")
{
    Assumptions =
    [
        "The covariates and confounders hold every difference in prognosis between the trial and the external patients. Randomisation no "
            + "longer protects the comparison, and the data cannot test this.",
        "Every kind of patient in the trial is found in the external data too.",
        "Time starts at a like point, and the endpoint is measured alike, in both.",
    ],
    ThreeState = "It assumes no type of crossover: it uses none of the control arm's follow-up, before or after the switch.",
    Needs = [new(DataRole.External, "as its control arm")],
    Options = [CommonOptions.Confounders],
})
{
    private const string Model = "the model of being in the trial";

    protected override Adjustment Adjust(Sample sample)
    {
        var columns = sample.Terms(ModelColumns.All);
        var everyone = columns.Complete([.. sample.External, .. sample.Control, .. sample.Experimental], Model);
        var inTrial = Array.ConvertAll(everyone, patient => !patient.IsExternal);
        var fit = sample.Fit(Model, settings => Logistic.Fit(inTrial, columns.At(everyone), settings));
        sample.Tolerate(
            fit, Model, "No weights can make the two groups alike in that. Leave the column out, or restrict both to where they overlap.");

        var external = Array.FindAll(everyone, patient => patient.IsExternal);
        var weights = fit.Odds()[..external.Length];
        var data = AdjustedData.Of(sample, external, sample.Experimental).Weighted([.. weights, .. sample.Experimental.Select(_ => 1.0)]);
        data.ShowWeights([Arm.Control], "Try fewer confounders, or external patients who are more like the trial's.");
        if (sample.WantsDiagnostics && fit.Terms.Count > 0)
        {
            sample.Show(fit, "membership-model", "The model of being in the trial", "Odds ratio");
            sample.ShowBalance(everyone[external.Length..], external, weights, atBaseline: false);
        }

        var effective = weights.Sum() * weights.Sum() / weights.Sum(weight => weight * weight);
        return new Adjustment(data).With("effective_sample_size", new Estimate(effective));
    }
}
