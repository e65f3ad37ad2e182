namespace Crossover.Intake;

/// <summary>Something wrong, or odd, in a plan or a data file.</summary>
/// <param name="File">The file, as the plan or the command names it.</param>
/// <param name="Code">A stable name for the kind of finding, such as <c>negative-time</c>.</param>
/// <param name="Message">Where it is, what it is, and what to do. One finding covers all the patients that it concerns.</param>
internal sealed record Finding(string File, string Code, string Message);

/// <summary>The plan or the data is wrong. The message lists every problem, grouped by file.</summary>
internal sealed class IntakeException(IReadOnlyList<Finding> problems) : Exception(Describe(problems))
{
    public IntakeException(string file, string code, string message)
        : this([new Finding(file, code, message)])
    {
    }

    public IReadOnlyList<Finding> Problems { get; } = problems;

    private static string Describe(IReadOnlyList<Finding> problems)
    {
        if (problems is [var only])
        {
            return $"{Wording.Printable(only.File)}: {only.Message}";
        }

        var files = problems.GroupBy(problem => problem.File)
            .Select(file => $"{Wording.Printable(file.Key)}:\n{string.Join('\n', file.Select(problem => $"  - {problem.Message}"))}");
        return $"There are {problems.Count} problems.\n{string.Join('\n', files)}";
    }
}
