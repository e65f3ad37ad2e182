namespace Crossover.Generators.ThreeState;

/// <summary>
/// What each analysis tries to estimate: its estimand in a very large trial in which the arms that it adjusts do not switch. A hazard ratio
/// is that of its own Cox model, since one with covariates or strata is another quantity than one without.
/// </summary>
internal sealed class Targets(RealTrial trial, IReadOnlyList<Options> analyses, string estimand)
{
    public const int PopulationSize = 200_000;

    private readonly Dictionary<(Transition Death, World? Switching, Switches Left, string Model), double> known = [];

    public double[] In(World world)
    {
        Dictionary<Switches, DrawnPatient[]> drawn = [];
        DrawnPatient[] Population(Switches switches) =>
            drawn.TryGetValue(switches, out var patients) ? patients : drawn[switches] = world.Population(PopulationSize, switches);

        return [.. analyses.Select(analysis =>
        {
            // Where nobody switches, worlds that differ only in who switches, or in what that does, have one truth.
            var switches = SwitchesLeftBy(analysis);
            var key = (world.After.Death, switches == Switches.None ? null : world, switches, ModelOf(analysis));
            return known.TryGetValue(key, out var truth) ? truth : known[key] = Truth(Population(switches), analysis);
        })];
    }

    private static double RestrictedMean(DrawnPatient[] patients, Arm arm, double horizon) =>
        patients.Where(patient => patient.Course.Arm == arm).Average(patient => Math.Min(patient.Course.Death, horizon));

    private string ModelOf(Options analysis) => estimand == "hr"
        ? string.Join('\n', [.. analysis.Get(CommonOptions.Covariates), "", .. analysis.Get(CommonOptions.Strata)])
        : FormattableString.Invariant($"{analysis.Get(FitOptions.Horizon)}");

    /// <summary>
    /// An analysis that has no say in the matter, such as that of the trial as randomised, is held to the plan's widest aim.
    /// </summary>
    private Switches SwitchesLeftBy(Options analysis) => analysis.Values.GetValueOrDefault(CommonOptions.AdjustedArms.Name) switch
    {
        "control" when analyses.Any(FitOptions.AdjustsExperimentalArm) => Switches.ExperimentalArm,
        "experimental" => Switches.ControlArm,
        _ => Switches.None,
    };

    private double Truth(DrawnPatient[] patients, Options analysis)
    {
        if (estimand == "hr")
        {
            return HazardRatio(patients, PlacesOf(analysis.Get(CommonOptions.Covariates)), PlacesOf(analysis.Get(CommonOptions.Strata)));
        }

        var horizon = analysis.Get(FitOptions.Horizon)!.Value;
        var control = RestrictedMean(patients, Arm.Control, horizon);
        return estimand == "rmst_control" ? control : RestrictedMean(patients, Arm.Experimental, horizon) - control;
    }

    private int[] PlacesOf(IReadOnlyList<string> names) =>
    [
        .. ModelTerms.ColumnsOf(trial.Trial.Patients, names)
            .Select(name => Array.IndexOf(trial.Columns.Columns, trial.Trial.Patients.Find(name))),
    ];

    private double HazardRatio(DrawnPatient[] patients, int[] covariates, int[] strata)
    {
        var columns = trial.Columns;
        var courses = Array.ConvertAll(patients, patient => SeenCourse.Of(patient.Course));
        var stratum = StratumOfEach(strata);
        Term[] terms =
        [
            new("experimental", Array.ConvertAll(courses, course => (double)course.Arm)),
            .. columns.Terms.Index().Where(term => covariates.Contains(term.Item.Column))
                .Select(term => new Term(term.Item.Name, Array.ConvertAll(patients, one => columns.BaselineTerms[one.Source][term.Index]))),
        ];
        var rows = TrialFeatures.Deaths(courses) with { Stratum = Array.ConvertAll(patients, patient => stratum[patient.Source]) };
        return Cox.Fit(rows, terms, Ties.Breslow, new FitSettings { Variance = false }) is var fit && fit.Estimates(0)
            ? Portable.Exp(fit[0])
            : throw new AnalysisException("no-truth", "The true hazard ratio is not defined: under the fitted model an arm has no deaths.");
    }

    private int[] StratumOfEach(int[] strata)
    {
        Dictionary<string, int> numbers = [];
        return Array.ConvertAll(trial.Columns.AtBaseline, row =>
        {
            var values = string.Join(' ', strata.Select(column => FormattableString.Invariant($"{row[column]}")));
            return numbers.TryGetValue(values, out var number) ? number : numbers[values] = numbers.Count;
        });
    }
}
