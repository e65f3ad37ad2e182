using System.CommandLine;

namespace Crossover.Cli.Commands;

/// <summary>The arguments with which commands name a part of the record.</summary>
internal static class StudyArguments
{
    public static Argument<string> Study() => new("STUDY") { Description = "The study, as its plan names it." };

    public static Argument<string?> OptionalStudy(string description) =>
        new("STUDY") { Description = description, Arity = ArgumentArity.ZeroOrOne };

    public static Option<int?> Version() =>
        new("--version") { Description = "The version. [default: the last that was closed]", HelpName = "N" };
}
