using System.Collections.Immutable;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Crossover.Sdk;

/// <summary>A column of the plan as a model reads it, in the trial and in the external data.</summary>
internal sealed class Variable
{
    private readonly Source trial, external;
    private readonly bool current;

    /// <param name="inTrial">The trial's column.</param>
    /// <param name="inExternal">The external data's, if the method uses them.</param>
    /// <param name="current">Whether models read the current value, and not the one at baseline.</param>
    /// <param name="asFactor">Whether numbers are categories, as those of strata are.</param>
    public Variable(Covariate inTrial, Covariate? inExternal, bool current, bool asFactor)
    {
        (Name, Levels) = (inTrial.Name, inTrial.Levels);
        (trial, external) = (new Source(inTrial), inExternal is null ? new Source([], false) : new Source(inExternal));
        this.current = current && (trial.PerInterval || external.PerInterval);
        HasMissing = Array.Exists(trial.Values, double.IsNaN) || Array.Exists(external.Values, double.IsNaN);
        if (asFactor && Levels.IsEmpty)
        {
            double[] numbers = [.. trial.Values.Concat(external.Values).Where(value => !double.IsNaN(value)).Distinct().Order()];
            Levels = [.. numbers.Select(number => number.ToString(CultureInfo.InvariantCulture))];
            (trial, external) = (trial.AsLevels(numbers), external.AsLevels(numbers));
        }
    }

    public string Name { get; }

    /// <summary>A factor's labels, with the reference first. Empty for a number.</summary>
    public ImmutableArray<string> Levels { get; }

    public bool HasMissing { get; }

    /// <summary>What tells it from another use of the same column. Two that agree in this would be the same terms twice.</summary>
    public (string, bool, bool) Identity => (Name, current, Levels.IsEmpty);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Value(Patient patient, int interval)
    {
        var source = patient.IsExternal ? external : trial;
        return source.Values[source.PerInterval ? patient.FirstInterval + (current ? interval : 0) : patient.Index];
    }

    /// <summary>Adds the number, or an indicator for each level but the first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddTerms(List<Term> terms, ReadOnlySpan<Patient> rows, ReadOnlySpan<int> intervals)
    {
        var values = Scratch.Column<double>(rows.Length);
        for (var i = 0; i < rows.Length; i++)
        {
            values[i] = Value(rows[i], intervals.IsEmpty ? 0 : intervals[i]);
        }

        if (Levels.IsEmpty)
        {
            terms.Add(new Term(Name, values));
        }

        for (var level = 1; level < Levels.Length; level++)
        {
            var indicator = Scratch.Column<double>(rows.Length);
            for (var i = 0; i < rows.Length; i++)
            {
                indicator[i] = Unsafe.BitCast<bool, byte>(values[i] == level);
            }

            terms.Add(new Term($"{Name}: {Levels[level]}", indicator));
        }
    }

    private sealed record Source(double[] Values, bool PerInterval)
    {
        public Source(Covariate covariate)
            : this(ImmutableCollectionsMarshal.AsArray(covariate.Values)!, covariate.PerInterval)
        {
        }

        public Source AsLevels(double[] numbers) =>
            this with { Values = Array.ConvertAll(Values, value => double.IsNaN(value) ? value : Array.BinarySearch(numbers, value)) };
    }
}
