using Crossover.Contracts;

namespace Crossover.Intake;

/// <summary>Finds the covariates that an analysis names, and says why a column that exists cannot be one.</summary>
internal sealed class ColumnFinder(string plan, CovariateColumns columns, MethodDeclaration method, Findings findings)
{
    public string? Find(string name, int line)
    {
        name = Labels.Clean(name);
        if (columns.Usable.FirstOrDefault(usable => Labels.Comparer.Equals(usable, name)) is not { } covariate)
        {
            findings.Problem(columns.Unusable.GetValueOrDefault(name) ?? new Finding(plan, "unknown-column", PlanNode.At(line,
                $"the data have no column {Wording.Quote(name)}. {Wording.Suggest(name, columns.Usable, "The covariates are")}")));
            return null;
        }

        if (method.Needs.Any(need => need.Role == DataRole.External) && columns.UnusableExternal.TryGetValue(name, out var external))
        {
            findings.Problem(external);
        }

        if (columns.Caveats.TryGetValue(name, out var caveat))
        {
            findings.Warn(caveat);
        }

        return covariate;
    }
}
