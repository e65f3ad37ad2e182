using Crossover.Contracts;

namespace Crossover.Intake;

/// <summary>A column that a model can use, or that was meant for one and cannot be used.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Levels">A factor's levels, the reference first; empty for numbers.</param>
/// <param name="Changes">Whether it changes during any patient's follow-up.</param>
/// <param name="Missing">The patients who lack a value at any time.</param>
internal sealed record CovariateSummary(string Name, IReadOnlyList<string> Levels, bool Changes, int Missing)
{
    /// <summary>Why a plan that names it will be refused.</summary>
    public string? Problem { get; init; }

    /// <summary>Ids, dates and the outcome are left out: nobody expects those to be covariates.</summary>
    public static IReadOnlyList<CovariateSummary> Of(Import import) =>
    [
        .. import.Trial.Patients.Covariates.Select(covariate => Of(covariate, import.Trial.Patients)),
        .. import.Unusable.Where(column => column.Value.Code != "not-a-covariate")
            .Select(column => new CovariateSummary(column.Key, [], false, 0) { Problem = column.Value.Message }),
    ];

    private static CovariateSummary Of(Covariate covariate, Cohort cohort)
    {
        Range ValuesOf(int patient) => covariate.PerInterval ? cohort.FirstInterval[patient]..cohort.FirstInterval[patient + 1] : patient..(patient + 1);
        var missing = Enumerable.Range(0, cohort.Count).Count(patient => covariate.Values.AsSpan(ValuesOf(patient)).Contains(double.NaN));
        return new CovariateSummary(covariate.Name, covariate.Levels, covariate.PerInterval, missing);
    }
}
