using System.Runtime.CompilerServices;

namespace Crossover.Sdk;

/// <summary>
/// Follow-up as a method has changed it. Each step gives new data and leaves these as they are. The steps that move times come before
/// <see cref="SplitAt"/>, while each patient still has one row.
/// </summary>
public sealed record AdjustedData
{
    internal AdjustedData(RowLayout layout, SurvivalRows rows) => (Layout, Rows) = (layout, rows);

    /// <summary>Each row's patient, with the control arm first.</summary>
    public IReadOnlyList<Patient> Patients => Layout.Patients;

    internal RowLayout Layout { get; init; }

    /// <summary>The rows with the Cox model's weights, and without strata.</summary>
    internal SurvivalRows Rows { get; init; }

    /// <summary>The same rows with the curves' weights, where those differ.</summary>
    internal SurvivalRows? CurveRows { get; init; }

    /// <summary>For split data, whether each row comes after the split.</summary>
    internal bool[]? After { get; init; }

    /// <summary>The Cox model's terms before the covariates, where they are not the arm alone. The first gives the hazard ratio.</summary>
    internal Term[]? Terms { get; init; }

    internal bool IsRescaled { get; init; }

    internal bool IsWeighted => Rows.Weight is not null || Rows.Paths is not null;

    internal Sample Sample => Layout.Sample;

    /// <summary>Two groups of patients, with their times as observed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static AdjustedData Of(Sample sample, Patient[] control, Patient[] experimental)
    {
        Patient[] patients = [.. control, .. experimental];
        var (stop, died) = (new double[patients.Length], new bool[patients.Length]);
        for (var i = 0; i < patients.Length; i++)
        {
            (stop[i], died[i]) = (patients[i].Time, patients[i].Event);
        }

        return new AdjustedData(new RowLayout(sample, patients, control.Length), new SurvivalRows(stop, died));
    }

    /// <summary>Stretches the arm's times from a point on: T' = t₀ + factor × (T − t₀). A patient whose t₀ is NaN is left alone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public AdjustedData Rescale(Arm arm, double factor, Func<Patient, double> from)
    {
        var stop = CopyOfTimes();
        var times = stop.AsSpan(Layout.RowsOf(arm));
        var patients = Layout.Patients.AsSpan(Layout.RowsOf(arm));
        for (var i = 0; i < times.Length; i++)
        {
            var origin = from(patients[i]);
            var moved = origin + factor * (times[i] - origin);
            times[i] = moved >= 0 ? moved : moved < 0 ? 0 : times[i];
        }

        return this with { Rows = Rows with { Stop = stop }, IsRescaled = true };
    }

    /// <summary>Multiplies every time in the arm.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public AdjustedData Rescale(Arm arm, double factor)
    {
        var stop = CopyOfTimes();
        foreach (ref var time in stop.AsSpan(Layout.RowsOf(arm)))
        {
            time *= factor;
        }

        return this with { Rows = Rows with { Stop = stop }, IsRescaled = true };
    }

    /// <summary>
    /// Censors everyone in the arm at cutoff × min(1, factor), if their time is later. Censoring then no longer depends on who switched.
    /// It does nothing when the plan says <c>recensor: false</c>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public AdjustedData Recensor(Arm arm, double factor)
    {
        if (!Sample.Population.Recensors)
        {
            return this;
        }

        var (stop, died, patients) = (CopyOfTimes(), Rows.Event.AsSpan().ToArray(), Layout.Patients);
        var (first, count) = Layout.RowsOf(arm).GetOffsetAndLength(stop.Length);
        var share = Math.Min(1, factor);
        for (var i = first; i < first + count; i++)
        {
            var limit = patients[i].Cutoff * share;
            died[i] &= !SurvivalTime.IsLater(stop[i], limit);
            stop[i] = double.MinNative(stop[i], limit);
        }

        return this with { Rows = Rows with { Stop = stop, Event = died }, IsRescaled = true };
    }

    /// <summary>Gives each patient of the arm another time and event flag.</summary>
    /// <param name="arm">The arm.</param>
    /// <param name="outcome">From the patient and their place in the arm.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public AdjustedData Replace(Arm arm, Func<Patient, int, (double Time, bool Event)> outcome)
    {
        var (stop, died) = (CopyOfTimes(), Rows.Event.AsSpan().ToArray());
        var (first, count) = Layout.RowsOf(arm).GetOffsetAndLength(stop.Length);
        for (var i = first; i < first + count; i++)
        {
            (stop[i], died[i]) = outcome(Layout.Patients[i], i - first);
            ArgumentOutOfRangeException.ThrowIfEqual(stop[i] is >= 0 and < double.PositiveInfinity, false, nameof(outcome));
        }

        return this with { Rows = Rows with { Stop = stop, Event = died }, IsRescaled = true };
    }

    /// <summary>Censors each switcher at the switch.</summary>
    public AdjustedData CensorAtSwitch() => Sample.SwitchingArms
        .Aggregate(this, (data, arm) => data.Replace(arm, (patient, _) => (patient.SwitchOrEnd, patient.Event && !patient.Switched)))
        with { IsRescaled = IsRescaled };

    /// <summary>Keeps some of the patients.</summary>
    public AdjustedData Where(Func<Patient, bool> keep) => Take(row => keep(Layout.Patients[row]));

    /// <summary>Gives each row a positive weight. The Cox model's variance is then the sandwich.</summary>
    public AdjustedData Weighted(IEnumerable<double> weights)
    {
        double[] weight = [.. weights];
        ArgumentOutOfRangeException.ThrowIfNotEqual(weight.Length, Rows.Count, nameof(weights));
        return this with { Rows = Rows with { Weight = weight } };
    }

    /// <summary>
    /// Cuts each patient's row in two at a time, unless that is NaN or not before the row's end. Split data have no control curve of their
    /// own, so their curves come from the survivor function.
    /// </summary>
    public AdjustedData SplitAt(Func<Patient, double> time)
    {
        var split = new RowBuilder(Sample, 2 * Rows.Count, weighted: false);
        for (var i = 0; i < Rows.Count; i++)
        {
            var (patient, stop) = (Layout.Patients[i], Rows.Stop[i]);
            var cut = time(patient);
            split.Next(patient);
            if (SurvivalTime.IsLater(stop, cut))
            {
                split.Add(SurvivalRows.FromOutset, cut, died: false);
                split.Add(cut, stop, Rows.Event[i], after: true);
            }
            else
            {
                split.Add(SurvivalRows.FromOutset, stop, Rows.Event[i]);
            }
        }

        return split.Build(isSplit: true) with { IsRescaled = IsRescaled };
    }

    /// <summary>Puts indicators in the Cox model in place of the arm. The first gives the hazard ratio.</summary>
    /// <param name="terms">Each term's name, and whether it holds for a row of some arm, before (false) or after (true) the split.</param>
    public AdjustedData WithTerms(params (string Name, Func<Arm, bool, bool> Holds)[] terms) => this with
    {
        Terms = Array.ConvertAll(terms, term => new Term(term.Name, Indicator(term.Holds))),
    };

    /// <summary>Keeps some of the rows.</summary>
    internal AdjustedData Take(Func<int, bool> keep)
    {
        int[] rows = [.. Enumerable.Range(0, Rows.Count).Where(keep)];
        return this with
        {
            Layout = Layout.Take(rows),
            Rows = Pick(Rows),
            CurveRows = CurveRows is null ? null : Pick(CurveRows),
            After = rows.Pick(After),
            Terms = Terms is null ? null : Array.ConvertAll(Terms, term => term with { Values = rows.Pick(term.Values) }),
        };

        SurvivalRows Pick(SurvivalRows all) =>
            new(rows.Pick(all.Stop), rows.Pick(all.Event)) { Start = rows.Pick(all.Start), Weight = rows.Pick(all.Weight), Paths = rows.Pick(all.Paths) };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Indicator(Func<Arm, bool, bool> holds)
    {
        ReadOnlySpan<bool> table = [holds(Arm.Control, false), holds(Arm.Control, true), holds(Arm.Experimental, false), holds(Arm.Experimental, true)];
        var (values, arm) = (new double[Rows.Count], Layout.Arm);
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = Unsafe.BitCast<bool, byte>(table[2 * arm[i] + (After is null ? 0 : Unsafe.BitCast<bool, byte>(After[i]))]);
        }

        return values;
    }

    private double[] CopyOfTimes() => Rows.Start is null
        ? Rows.Stop.AsSpan().ToArray()
        : throw new InvalidOperationException("Times can be changed only before the rows are split.");
}
