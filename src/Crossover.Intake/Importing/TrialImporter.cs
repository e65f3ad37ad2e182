using Crossover.Contracts;

namespace Crossover.Intake;

/// <summary>From the files that a plan names to a validated trial.</summary>
internal static class TrialImporter
{
    /// <summary>The import, or null after reporting every problem that was found.</summary>
    public static Import? Import(DataBlock data, DataBlock? external, IFileSource source, Findings findings) =>
        Attempt(data, external, source, findings).Import;

    /// <summary>The same, with the columns as far as they are known, so that a plan's covariates can be checked in the same run.</summary>
    public static ImportAttempt Attempt(DataBlock data, DataBlock? external, IFileSource source, Findings findings) =>
        findings.Try(() => MemoryGuard.Run(
            (data.Visits?.Source ?? data.Source).File, () => Read(data, external, new DataFiles(source, findings), findings)))
        ?? ImportAttempt.Nothing;

    private static ImportAttempt Read(DataBlock data, DataBlock? external, DataFiles files, Findings findings)
    {
        var before = findings.ProblemCount;
        DataBlock[] blocks = external is null ? [data] : [data, external];
        var rows = blocks.Select(block => CohortRows.Read(block, data.Unit, files, findings)).OfType<CohortRows>().ToList();
        var merged = NearTies.Merge([.. rows.SelectMany(cohort => cohort.Times.Values.Append(cohort.Visits?.Times ?? []))]);
        if (merged > 0)
        {
            findings.Detect(data.Source.File, "near-ties",
                $"Times that differ only by rounding noise were made equal: {Wording.Count(merged)}.");
        }

        var patients = rows.ConvertAll(cohort => new PatientTimes(cohort).Build());
        if (rows.Count < blocks.Length || rows.Exists(cohort => cohort is { Block.Visits: not null, Visits: null }))
        {
            return ImportAttempt.Nothing;
        }

        var factors = blocks.SelectMany(block => block.Factors).ToList();
        var cohorts = rows.Zip(patients, (cohort, times) => new CohortCovariates(cohort, times, factors)).ToList();
        foreach (var (block, cohort) in blocks.Zip(cohorts))
        {
            CheckFactors(block, cohort, findings);
        }

        var (inTrial, outside) = external is null
            ? (cohorts[0].Cohort, null)
            : Reconcile(cohorts[0].Cohort, cohorts[1], external.Source.File);
        var columns = CovariateColumns.Of(inTrial) with
        {
            Unusable = cohorts[0].Unusable,
            UnusableExternal = external is null ? [] : cohorts[1].Unusable,
            Caveats = cohorts[0].Caveats,
        };
        if (findings.ProblemCount > before)
        {
            return new ImportAttempt(null, columns);
        }

        var trial = new Trial(data.Unit, rows[0].Arms!.Control, rows[0].Arms!.Experimental, inTrial) { External = outside };
        return new ImportAttempt(new Import(trial, columns, files.Files, findings.Detected, findings.Warnings), columns);
    }

    private static void CheckFactors(DataBlock block, CohortCovariates cohort, Findings findings)
    {
        foreach (var name in block.Factors.Where(name => !cohort.Names.Contains(Labels.Clean(name), Labels.Comparer)))
        {
            findings.Problem(block.Source.File, "unknown-column",
                $"It has no column {Wording.Quote(name)}, which the plan names for `factors`. "
                + Wording.Suggest(name, cohort.Names, "The columns are"));
        }
    }

    /// <summary>A covariate that both cohorts have gets the trial's spelling and one set of levels.</summary>
    private static (Cohort Trial, Cohort? External) Reconcile(Cohort trial, CohortCovariates external, string file)
    {
        var inTrial = trial.Covariates.ToList();
        var outside = new List<Covariate>();
        foreach (var covariate in external.Cohort.Covariates)
        {
            var index = inTrial.FindIndex(known => Labels.Comparer.Equals(known.Name, covariate.Name));
            if (index < 0)
            {
                outside.Add(covariate);
            }
            else if (FactorLevels.Clash(inTrial[index], covariate))
            {
                var clash = covariate.Levels.IsEmpty ? "numbers here, but categories" : "categories here, but numbers";
                external.Unusable[covariate.Name] = new Finding(file, "not-a-covariate",
                    $"The column {Wording.Quote(covariate.Name)} holds {clash} in the trial. Code it in the same way in both.");
            }
            else
            {
                (inTrial[index], var shared) = FactorLevels.Share(inTrial[index], covariate);
                outside.Add(shared with { Name = inTrial[index].Name });
            }
        }

        return (trial with { Covariates = [.. inTrial] }, external.Cohort with { Covariates = [.. outside] });
    }
}
