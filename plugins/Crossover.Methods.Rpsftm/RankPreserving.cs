namespace Crossover.Methods.Rpsftm;

/// <summary>Robins and Tsiatis (1991): psi is the value at which the arms, had nobody been treated, would have fared alike.</summary>
public sealed class RankPreserving() : Method(new MethodDeclaration(
    "rpsftm",
    "1.0.0",
    "Rank preserving structural failure time model",
    "Finds the stretch of time that would make the arms alike had nobody been treated, and takes it off the switchers' times.")
{
    Assumptions =
    [
        "The treatment stretches survival by the same factor whenever it is taken: after progression as much as from randomisation. "
            + "The data cannot test this, so vary `switcher_effect`.",
        "Without treatment, the randomised arms would have survived alike.",
        "The effect is steady over time, so that recensoring away late events does not change it.",
    ],
    ThreeState = "It assumes semi-Markov crossover, and uses the data after the switch.",
    Needs =
    [
        CommonOptions.SwitchTimes,
        CommonOptions.CutoffToRecensor,
        new(DataRole.TreatmentEnd, "to know the time on treatment") { WhenOption = Exposure.Name, WhenValue = OnTreatment },
    ],
    Options = [CommonOptions.AdjustedArms, CommonOptions.Recensor, CommonEffect.SwitcherEffect, Test, CommonOptions.Distribution, Exposure],
})
{
    private const string OnTreatment = "on-treatment";

    private static readonly Option<string> Test = Option.Choice(
        "test", ["logrank", "cox", "aft"], "How the untreated arms are compared. `cox` and `aft` are Wald tests with the covariates.");

    private static readonly Option<string> Exposure = Option.Choice(
        "exposure",
        ["group", OnTreatment],
        "Whether all time from the first dose counts as treated, or only the time up to `treatment_end`.");

    protected override Adjustment Adjust(Sample sample)
    {
        var onTreatment = sample.Get(Exposure) == OnTreatment;
        var test = sample.Get(Test);

        var psi = Psi.Solve(sample, at => Z(Untreated(at)), isTest: true);
        var adjusted = Unswitched(psi.Value);
        if (sample.WantsDiagnostics)
        {
            psi.WarnOfJump(sample, Unswitched);
            Untreated(psi.Value).ShowCounterfactual();
            adjusted.ShowRecensoring();
        }

        return new Adjustment(adjusted) { Interval = IntervalRule.KeepsRandomisedP, CommonPsi = psi.Value }.With("psi", psi.Estimate);

        AdjustedData Unswitched(double at) => onTreatment ? OffTreatment(sample.Observed, Arm.Control, at) : sample.Unswitched(at);

        AdjustedData Untreated(double at) => onTreatment ? OffTreatment(Unswitched(at), Arm.Experimental, at) : sample.Untreated(at);

        double Z(AdjustedData data) => test switch
        {
            "cox" => data.Cox(variance: true).Z(0),
            "aft" => data.Aft(variance: true).Z(0),
            _ => data.LogRank(),
        };

        // T_off + exp(psi) T_on. Treatment runs from randomisation or the switch until it ends, or the patient switches off it.
        AdjustedData OffTreatment(AdjustedData data, Arm arm, double at)
        {
            var factor = Portable.Exp(arm == Arm.Control ? sample.Get(CommonEffect.SwitcherEffect) * at : at);
            return data
                .Replace(arm, (patient, _) => (patient.Time + (factor - 1) * TimeOnTreatment(patient), patient.Event))
                .Recensor(arm, Math.Min(factor, Portable.Exp(at)));
        }
    }

    protected override IEnumerable<string> Problems(Trial trial, Options options)
    {
        var patients = trial.Patients;
        if (options.Get(Exposure) == OnTreatment && trial.Has(DataRole.TreatmentEnd) && trial.Has(DataRole.Switch)
            && Enumerable.Range(0, patients.Count)
                .Where(i => patients.Arm[i] == Arm.Control && patients.TreatmentEnd[i] < patients.Switch[i])
                .ToArray() is [var first, ..] early)
        {
            yield return $"`treatment_end` comes before the switch for {early.Length} of the control arm, such as patient "
                + $"{patients.Ids[first]}. It must be the end of the experimental treatment, which a switcher starts at the switch.";
        }
    }

    private static double TimeOnTreatment(Patient patient)
    {
        var end = double.MinNumber(patient.TreatmentEnd, patient.Time);
        return patient.Arm == Arm.Experimental ? double.MinNumber(end, patient.Switch) : patient.Switched ? end - patient.Switch : 0;
    }
}
