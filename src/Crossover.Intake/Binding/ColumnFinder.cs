using Crossover.Contracts;

namespace Crossover.Intake;

/// <summary>Finds the covariates that an analysis names, and says why a column that exists cannot be one.</summary>
internal sealed class ColumnFinder(string plan, Import import, MethodDeclaration method, Findings findings)
{
    public string? Find(string name, int line)
    {
        name = Labels.Clean(name);
        if (import.Trial.Patients.Find(name) is not { } covariate)
        {
            var known = import.Trial.Patients.Covariates.Select(known => known.Name);
            Report(import.Unusable.GetValueOrDefault(name) ?? new Finding(plan, "unknown-column",
                PlanNode.At(line, $"the data have no column {Wording.Quote(name)}. {Wording.Suggest(name, known, "The covariates are")}")));
            return null;
        }

        if (method.Needs.Any(need => need.Role == DataRole.External) && import.UnusableExternal.TryGetValue(name, out var external))
        {
            Report(external);
        }

        if (import.Caveats.TryGetValue(name, out var caveat))
        {
            findings.Warn(caveat.File, caveat.Code, caveat.Message);
        }

        return covariate.Name;
    }

    private void Report(Finding problem) => findings.Problem(problem.File, problem.Code, problem.Message);
}
