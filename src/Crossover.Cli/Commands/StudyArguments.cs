using System.CommandLine;

namespace Crossover.Cli.Commands;

/// <summary>The arguments with which commands name a part of the record, or add to it.</summary>
internal static class StudyArguments
{
    public static Argument<string> Study() => NoFile(new Argument<string>("STUDY") { Description = "The study, as its plan names it." });

    public static Argument<string?> OptionalStudy(string description) =>
        NoFile(new Argument<string?>("STUDY") { Description = description, Arity = ArgumentArity.ZeroOrOne });

    public static Option<int?> Version() =>
        new("--version") { Description = "The version. [default: the last that was closed]", HelpName = "N" };

    public static Option<string?> Why() =>
        new("--why") { Description = "The reason for this version, in place of the plan's.", HelpName = "TEXT" };

    /// <summary>Other commands take a plan or a bundle in this place, so one is easily given here.</summary>
    private static Argument<T> NoFile<T>(Argument<T> study)
    {
        study.Validators.Add(given =>
        {
            if (given.Tokens is [{ Value: var name }] && File.Exists(name) && Path.GetExtension(name) is ".yaml" or ".yml" or ".zip")
            {
                given.AddError($"{name} is a file, and this needs the name of a study: `crossover studies` lists them."
                    + (Path.GetExtension(name) is ".zip" ? " Give a bundle to `replay --bundle`, `verify --bundle` or `import`." : ""));
            }
        });
        return study;
    }
}
