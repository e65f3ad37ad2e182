using System.CommandLine;

namespace Crossover.Cli.Commands;

/// <summary>The arguments with which commands name a part of the record, or add to it.</summary>
internal static class StudyArguments
{
    public static Argument<string> Study() => new("STUDY") { Description = "The study, as its plan names it." };

    public static Argument<string?> OptionalStudy(string description) =>
        new("STUDY") { Description = description, Arity = ArgumentArity.ZeroOrOne };

    public static Option<int?> Version() =>
        new("--version") { Description = "The version. [default: the last that was closed]", HelpName = "N" };

    public static Option<string?> Why() =>
        new("--why") { Description = "The reason for this version, in place of the plan's.", HelpName = "TEXT" };
}
