using System.Text.Json;

namespace Crossover.Sdk;

/// <summary>What is settled and checked for every method, before anything runs.</summary>
internal static class Preflight
{
    private const int MostLevels = 100;

    public static bool AdjustsSwitching(this MethodDeclaration method) => method.Needs.Any(need => need.Role == DataRole.Switch);

    public static bool UsesExternal(this MethodDeclaration method) => method.Needs.Any(need => need.Role == DataRole.External);

    public static int Switchers(this Trial trial, Arm arm) =>
        trial.Patients.Switch.Where((time, i) => !double.IsNaN(time) && trial.Patients.Arm[i] == arm).Count();

    /// <summary>The options with every default filled in, those that follow from the data included.</summary>
    public static Options Resolve(MethodDeclaration method, Trial trial, Options given)
    {
        var options = ExtrapolationOptions.Resolve(given.WithDefaults(method.Options), trial.Unit);
        if (method.Options.Contains(TwoStage.Offset) && options.Get(TwoStage.Offset) is null)
        {
            options = options.With(TwoStage.Offset.Name, trial.Unit == TimeUnit.Days ? 1 : 0);
        }

        // With nobody to adjust for, the result is that of the trial as randomised, whose limits need no bootstrap.
        var both = options.Get(CommonOptions.AdjustedArms) == "both";
        var nobodySwitched = trial.Switchers(Arm.Control) == 0 && (!both || trial.Switchers(Arm.Experimental) == 0);
        return method.AdjustsSwitching() && nobodySwitched && !given.Values.ContainsKey(CommonOptions.Bootstrap.Name)
            ? options.With(CommonOptions.Bootstrap.Name, 0)
            : options;
    }

    public static IEnumerable<string> Problems(MethodDeclaration method, Trial trial, Options options) =>
    [
        .. method.Needs.Where(need => need.AppliesTo(options) && !trial.Has(need.Role)).Select(need => Lacks(method, need)),
        .. ExternalProblems(method, trial, options),
        .. ColumnProblems(method, trial, options),
        .. ExtrapolationOptions.Problems(options),
    ];

    private static string Lacks(MethodDeclaration method, DataNeed need)
    {
        var key = JsonNamingPolicy.SnakeCaseLower.ConvertName(need.Role.ToString());
        var add = need.Role == DataRole.External ? "Add an `external` block to the plan" : $"Add `{key}` to the plan's `data`";
        var instead = need.WhenOption is null ? ""
            : need.WhenValue is true ? $", or set `{need.WhenOption}: false`"
            : $", or change `{need.WhenOption}`";
        return $"{method.Id} needs `{key}` {need.Why}. {add}{instead}.";
    }

    private static IEnumerable<string> ExternalProblems(MethodDeclaration method, Trial trial, Options options)
    {
        if (method.UsesExternal() && trial.External is { } external && external.Progression.IsEmpty
            && method.Needs.FirstOrDefault(need => need.Role == DataRole.Progression && need.AppliesTo(options)) is { } need)
        {
            yield return $"{method.Id} needs `progression` in the external data too, {need.Why}. Add it to the plan's `external`.";
        }
    }

    private static IEnumerable<string> ColumnProblems(MethodDeclaration method, Trial trial, Options options)
    {
        foreach (var option in (Option<IReadOnlyList<string>>[])[CommonOptions.Covariates, CommonOptions.Confounders, CommonOptions.Strata])
        {
            foreach (var name in options.Get(option))
            {
                if (trial.Patients.Find(name) is not { } column)
                {
                    yield return $"`{option.Name}` names `{name}`, which is not a column of the trial. Correct the name, or leave it out.";
                }
                else if (column.Levels.Length > MostLevels && option != CommonOptions.Strata)
                {
                    yield return $"`{name}` is text with {column.Levels.Length} different values, too many for a factor in "
                        + $"`{option.Name}`. Group them into at most {MostLevels}, or leave it out.";
                }
                else if (method.UsesExternal() && trial.External is { } external
                    && external.Find(name)?.Levels.SequenceEqual(column.Levels) != true)
                {
                    yield return $"{method.Id} needs `{name}` in the external data too, as the same kind of column (numbers, or text). "
                        + $"Add it there, or leave it out of `{option.Name}`.";
                }
            }
        }
    }
}
