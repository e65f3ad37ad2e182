namespace Crossover.Sdk;

/// <summary>The trial read under one analysis's options. Every sample of that analysis shares it, and none changes it.</summary>
internal sealed class Population
{
    private readonly Variable[][] variables;

    public Population(Trial trial, Options options, bool withExternal)
    {
        (Trial, Options) = (trial, options);
        AdjustedArms = options.Get(CommonOptions.AdjustedArms) == "both" ? [Arm.Control, Arm.Experimental] : [Arm.Control];
        Ties = options.Get(CommonOptions.Ties) == "breslow" ? Ties.Breslow : Ties.Efron;
        Distribution = Enum.Parse<AftDistribution>(options.Get(CommonOptions.Distribution), ignoreCase: true);
        Recensors = options.Get(CommonOptions.Recensor);
        CriticalZ = Normal.Critical(options.Get(CommonOptions.Level));

        var (cohort, external) = (trial.Patients, withExternal ? trial.External : null);
        Patient[] patients = [.. cohort.Arm.Select((arm, i) => new Patient(cohort, i, external: false, AdjustedArms.Contains(arm)))];
        Control = Array.FindAll(patients, patient => patient.Arm == Arm.Control);
        Experimental = Array.FindAll(patients, patient => patient.Arm == Arm.Experimental);
        External = external is null ? [] : [.. external.Arm.Select((_, i) => new Patient(external, i, external: true, adjusted: false))];

        (ModelColumns Kind, Variable[] Variables)[] kinds =
        [
            (ModelColumns.Covariates, Read(CommonOptions.Covariates, current: false, asFactor: false)),
            (ModelColumns.Confounders, Read(CommonOptions.Confounders, current: true, asFactor: false)),
            (ModelColumns.Strata, Read(CommonOptions.Strata, current: false, asFactor: true)),
        ];
        variables =
        [
            .. Enumerable.Range(0, (int)ModelColumns.All + 1).Select(choice => kinds
                .Where(kind => ((ModelColumns)choice).HasFlag(kind.Kind))
                .SelectMany(kind => kind.Variables)
                .DistinctBy(variable => variable.Identity)
                .ToArray()),
        ];
        NumberStrata([.. patients, .. External]);

        Variable[] Read(Option<IReadOnlyList<string>> option, bool current, bool asFactor) =>
            [.. options.Get(option).Select(name =>
                new Variable(Find(cohort, name), external is null ? null : Find(external, name), current, asFactor))];
    }

    public Trial Trial { get; }

    public Options Options { get; }

    public Arm[] AdjustedArms { get; }

    public Ties Ties { get; }

    public AftDistribution Distribution { get; }

    public bool Recensors { get; }

    public double CriticalZ { get; }

    public Patient[] Control { get; }

    public Patient[] Experimental { get; }

    public Patient[] External { get; }

    public Variable[] Variables(ModelColumns columns) => variables[(int)columns];

    /// <summary>Each row's stratum, or null if the plan has none.</summary>
    public ArraySegment<int>? StrataOf(ReadOnlySpan<Patient> rows)
    {
        if (Variables(ModelColumns.Strata).Length == 0)
        {
            return null;
        }

        var strata = Scratch.Column<int>(rows.Length);
        for (var i = 0; i < rows.Length; i++)
        {
            strata[i] = rows[i].Stratum;
        }

        return strata;
    }

    private static Covariate Find(Cohort cohort, string name) => cohort.Find(name)
        ?? throw new AnalysisException("unknown-column", $"The data have no column `{name}`. Correct its name in the plan.");

    private void NumberStrata(Patient[] patients)
    {
        foreach (var variable in Variables(ModelColumns.Strata))
        {
            var numbers = new Dictionary<(int, double), int>();
            foreach (var patient in patients)
            {
                var key = (patient.Stratum, Level: variable.Value(patient, 0));
                patient.Stratum = key.Stratum < 0 || double.IsNaN(key.Level) ? -1
                    : numbers.TryGetValue(key, out var known) ? known
                    : numbers[key] = numbers.Count;
            }
        }
    }
}
