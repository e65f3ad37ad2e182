namespace Crossover.Intake;

/// <summary>A data file as <c>init</c> found it.</summary>
/// <param name="Name">What the plan calls it.</param>
/// <param name="Use">What it is in the plan: data, join, visits or external; or unused.</param>
/// <param name="Format">How it was read.</param>
/// <param name="Rows">Its rows.</param>
/// <param name="Columns">Its columns.</param>
internal sealed record FileSummary(string Name, string Use, string Format, int Rows, IReadOnlyList<ColumnSummary> Columns)
{
    public const string Unused = "unused";
}

/// <summary>The half of a plan that can be guessed from data files alone.</summary>
/// <param name="Keys">The keys <c>study</c>, <c>data</c> and perhaps <c>external</c>, with comments.</param>
/// <param name="Guesses">Each guess in them.</param>
/// <param name="Files">What the files hold.</param>
/// <param name="Import">The trial, when the draft imports as it stands.</param>
/// <param name="Problems">Else why it does not.</param>
internal sealed record DataDraft(
    PlanMap Keys, IReadOnlyList<Guess> Guesses, IReadOnlyList<FileSummary> Files, Import? Import, IReadOnlyList<Finding> Problems)
{
    private const int LongestStudyName = 60;

    /// <summary>What is odd in the data, and the files and columns that the draft could not use.</summary>
    public IReadOnlyList<Finding> Warnings { get; private init; } = [];

    /// <param name="names">The files, as the plan is to name them.</param>
    /// <param name="source">Where they are.</param>
    /// <exception cref="IntakeException">A file cannot be read.</exception>
    public static DataDraft Of(IReadOnlyList<string> names, IFileSource source)
    {
        var (keys, guesses, files, unread) = MemoryGuard.Run(names[0], () => Guess(Open(names, source)));
        var findings = new Findings();
        var blocks = new DataBlockReader(new PlanShape(names[0], findings));
        var external = keys["external"] is PlanMap outside ? blocks.Read("external", outside) : null;
        var import = TrialImporter.Import(blocks.Read("data", keys.Block("data"))!, external, source, findings);
        var unused = files.Where(file => file.Use == FileSummary.Unused).Select(file => new Finding(file.Name, "unused-file",
            "It is not in the plan, because it looks neither like more columns for these patients, nor like their visits (a plan has one "
            + "such file), nor like an external cohort."));
        return new DataDraft(keys, guesses, files, import, findings.Problems)
        {
            Warnings = [.. import?.Warnings ?? [], .. unread, .. unused],
        };
    }

    private static List<DraftFile> Open(IReadOnlyList<string> names, IFileSource source)
    {
        var findings = new Findings();
        var files = new DataFiles(source, findings);
        var tables = names.Distinct().Select(name => files.Open(new TableSource(name) { AnySheet = true })).ToList();
        findings.ThrowIfProblems();
        return tables.ConvertAll(table => new DraftFile(table!));
    }

    private static (PlanMap, List<Guess>, List<FileSummary>, List<Finding> Unread) Guess(List<DraftFile> files)
    {
        var main = files.MaxBy(file => (file.OutcomeScore, file.HasRowAPatient))!;
        var related = files.Where(file => file != main).ToLookup(main.SharesPatientsWith);
        var joins = related[true].Where(file => file.HasRowAPatient).ToList();
        var visits = related[true].FirstOrDefault(file => !file.HasRowAPatient && CohortDraft.VisitTime(file) is not null);
        var external = related[false].FirstOrDefault(file => file.HasOutcome);

        var guesses = new List<Guess>();
        var plan = new DraftBlock("", guesses);
        plan.Add("study", StudyName(main, joins), "the name of the record");
        plan.Add("data", CohortDraft.Of(main, joins, visits, plan.Inner("data"), hasArms: true));
        if (external is not null)
        {
            plan.Add("external", CohortDraft.Of(external, [], null, plan.Inner("external"), hasArms: false),
                "this file has other patients");
        }

        string Use(DraftFile file) => file == main ? "data"
            : joins.Contains(file) ? "join"
            : file == visits ? "visits"
            : file == external ? "external"
            : FileSummary.Unused;
        var summaries = files.ConvertAll(file => new FileSummary(
            file.NameInPlan, Use(file), file.Table.Format, file.Table.RowCount, file.AllColumns.ConvertAll(column => column.Summary())));
        var unread = files.SelectMany(file => file.Table.Columns.Select(column => column.FaultIn(file.NameInPlan))).OfType<Finding>();
        return (plan.Map, guesses, summaries, [.. unread]);
    }

    private static string StudyName(DraftFile main, List<DraftFile> joins)
    {
        var name = joins.Prepend(main).Select(file => file.Named("STUDYID")?.Labels).FirstOrDefault(labels => labels is [_])?[0]
            ?? Path.GetFileNameWithoutExtension(main.NameInPlan.Replace('\\', '/'));
        var words = string.Concat(name.ToLowerInvariant().Take(LongestStudyName).Select(one => char.IsLetterOrDigit(one) ? one : ' '))
            .Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Where(word => word is not ("adtte" or "adsl"));
        return string.Join('-', words.DefaultIfEmpty("trial"));
    }
}
