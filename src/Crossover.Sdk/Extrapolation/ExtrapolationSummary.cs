namespace Crossover.Sdk;

/// <summary>The full sample's models and the bootstrap's refits, put together as a result with its warnings.</summary>
internal sealed class ExtrapolationSummary
{
    private const int PointsInEachPart = 60;

    private readonly Extrapolation plan;
    private readonly ArmFollowUp[] arms;
    private readonly ModelSummary[] control, experimental, joint;
    private readonly int lostReplicates;

    /// <summary>Fits the full sample. A replicate is null where the adjustment itself failed.</summary>
    public ExtrapolationSummary(Extrapolation plan, ArmFollowUp controlArm, ArmFollowUp experimentalArm, IReadOnlyList<Refits?> replicates)
    {
        ModelSummary[] Fit(ArmFollowUp[] fitted, Func<Refits, Projection?[]> part) =>
            [.. plan.Models.Select((model, i) =>
                new ModelSummary(plan, model, fitted, [.. replicates.Select(one => one is null ? null : part(one)[i])]))];

        (this.plan, arms, lostReplicates) = (plan, [controlArm, experimentalArm], replicates.Count(one => one is null));
        control = Fit([controlArm], one => one.Control);
        experimental = Fit([experimentalArm], one => one.Experimental);
        joint = plan.Joint ? Fit(arms, one => one.Joint) : [];
    }

    public Extrapolations Result(double level)
    {
        var times = Times();
        return new Extrapolations(ByName(control, one => one.AsArm(times, level)), ByName(experimental, one => one.AsArm(times, level)))
        {
            RmstDifference = control.Zip(experimental)
                .Where(pair => pair.First.Whole is not null && pair.Second.Whole is not null)
                .ToDictionary(pair => pair.First.Name, pair => pair.Second.MeanBeyond(pair.First, level)),
            Joint = plan.Joint ? ByName(joint, one => one.AsJoint(times, level)) : null,
            To = plan.To,
            Cycle = plan.Cycle,
            Times = times,
            Background = plan.Floor?.Describe(times, plan.CycleTimes),
        };
    }

    public IEnumerable<Warning> Warnings()
    {
        if (List(one => one.Whole is null ? "" : null) is { } failed)
        {
            yield return new Warning(
                "extrapolation-failed",
                $"These models could not be fitted, and the others stand: {failed}. Leave them out of `extrapolate.models`.");
        }

        if (List(RefitFailures) is { } refits)
        {
            yield return new Warning(
                "extrapolation-bootstrap-failures",
                $"Some models failed in some bootstrap replicates: {refits}. Their limits come from the other replicates and "
                + "may be too narrow; a model that failed in most has none. Prefer a model with fewer parameters.");
        }

        if (List(one => one.Whole?.Curves[0].Model.Rises == true ? "" : null) is { } rising)
        {
            yield return new Warning(
                "negative-hazard",
                $"The fitted survival rises between some deaths, which no true curve can: {rising}. Prefer a spline with fewer knots.");
        }

        if (arms.Sum(arm => arm.Sample.DeathsAtZero) is > 0 and var atZero)
        {
            yield return new Warning(
                "deaths-at-zero",
                $"The parametric models take each event at time 0 ({atZero} in all) at half its arm's earliest other event time. "
                + "The lognormal is the most sensitive to that. If time counts days from 0, consider counting from 1.");
        }
    }

    private static Dictionary<string, T> ByName<T>(ModelSummary[] models, Func<ModelSummary, T> result) =>
        models.ToDictionary(model => model.Name, result);

    private string? RefitFailures(ModelSummary model) =>
        model.Whole is not null && model.Replicates.Count(one => one is null) - lostReplicates is > 0 and var failed
            ? $", {failed} of {model.Replicates.Length} failed"
            : null;

    /// <summary>The models that have a remark, as "gengamma (control arm)" with the remark in the bracket; null if none.</summary>
    private string? List(Func<ModelSummary, string?> remark)
    {
        IEnumerable<string> Of(ModelSummary[] models, string fitted) =>
            models.Where(model => remark(model) is not null).Select(model => $"{model.Name} ({fitted}{remark(model)})");

        string[] all = [.. Of(control, "control arm"), .. Of(experimental, "experimental arm"), .. Of(joint, "joint")];
        return all.Length == 0 ? null : string.Join(", ", all);
    }

    /// <summary>Even steps through follow-up, where the curves meet the data; then steps that lengthen, as the curves flatten.</summary>
    private double[] Times()
    {
        var followUp = arms.Max(arm => arm.End) is > 0 and var end && end < plan.To * 0.999 ? end : plan.To;
        var shares = Enumerable.Range(1, PointsInEachPart).Select(step => (double)step / PointsInEachPart).ToArray();
        var beyond = shares.SkipLast(1).Select(share => followUp + (plan.To - followUp) * share * (1 + 3 * share) / 4).Append(plan.To);
        return [.. shares.Select(share => followUp * share), .. followUp < plan.To ? beyond : []];
    }
}
