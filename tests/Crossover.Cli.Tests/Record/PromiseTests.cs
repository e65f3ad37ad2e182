using System.CommandLine;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Crossover.Cli.Commands;
using Crossover.Host;
using Crossover.Host.Bundling;
using Crossover.Host.Comparing;
using Crossover.Host.History;
using Crossover.Host.Showing;
using Crossover.Host.SigningOff;
using Crossover.Host.Verifying;

namespace Crossover.Cli.Tests.Record;

/// <summary>What users' scripts rely on.</summary>
public sealed class PromiseTests
{
    private static readonly JsonSerializerOptions Json = new(PublicJson.Options) { TypeInfoResolver = new DefaultJsonTypeInfoResolver() };

    [Fact]
    public void No_command_argument_flag_or_exit_code_disappears() => Snapshot.Match(
        PathOf("commands.snapshot"),
        [.. Usage(CommandLine.Root(), "crossover"), .. Enum.GetValues<ExitCode>().Select(code => $"exit {(int)code} {code}")]);

    [Fact]
    public void No_name_in_the_JSON_disappears_or_changes_its_type() => Snapshot.Match(
        PathOf("json.snapshot"),
        new Dictionary<string, Type>
        {
            ["run"] = typeof(VersionJson),
            ["studies"] = typeof(StudiesCommand.StudyList),
            ["history"] = typeof(StudyHistory),
            ["diff"] = typeof(VersionDiff),
            ["verify"] = typeof(Verification),
            ["rebuild"] = typeof(Rebuilt),
            ["sign-off"] = typeof(SignedOff),
            ["bundle"] = typeof(WrittenBundle),
            ["import"] = typeof(ImportedBundle),
        }.SelectMany(command => Names(command.Value, command.Key + " ")));

    [Fact]
    public void The_reference_has_every_command_and_flag()
    {
        var (root, page) = (CommandLine.Root(), File.ReadAllText(Repository.Path("docs", "commands.md")).Split('\n'));

        Assert.All(root.Options, option => Assert.Contains(page, line => line.Contains($"`{option.Name}", StringComparison.Ordinal)));
        Assert.All(root.Subcommands.Where(command => !command.Hidden), command => Assert.Contains(page, line =>
            line.StartsWith($"| `{command.Name}", StringComparison.Ordinal)
            && command.Options.All(
                option => option.Aliases.Append(option.Name).Any(name => line.Contains(name, StringComparison.Ordinal)))));
    }

    private static string PathOf(string name) => Repository.Path("tests", "Crossover.Cli.Tests", "Record", name);

    private static IEnumerable<string> Usage(Command command, string path) =>
    [
        path,
        .. command.Arguments.Select((argument, place) => $"{path} argument {place + 1} {argument.Name}"),
        .. command.Options.SelectMany(
            option => option.Aliases.Prepend(option.Name).Select(name => $"{path} {name}{(option.Required ? " (required)" : "")}")),
        .. command.Subcommands.SelectMany(subcommand => Usage(subcommand, $"{path} {subcommand.Name}")),
    ];

    /// <summary>The path of every value that a type can write, with its kind.</summary>
    private static IEnumerable<string> Names(Type declared, string path)
    {
        var type = Nullable.GetUnderlyingType(declared) ?? declared;
        var json = Json.GetTypeInfo(type);
        return json.Kind switch
        {
            JsonTypeInfoKind.Object => json.Properties.Where(member => !member.IsExtensionData && member.Get is not null)
                .SelectMany(member => Names(member.PropertyType, $"{path}.{member.Name}")),
            JsonTypeInfoKind.Enumerable => Names(json.ElementType, path + "[]"),
            JsonTypeInfoKind.Dictionary => Names(json.ElementType, path + ".*"),
            _ when type.IsEnum => Enum.GetValues(type).Cast<object>().Select(value => $"{path} = {JsonSerializer.Serialize(value, Json)}"),
            _ => [$"{path}: {KindOf(type)}"],
        };
    }

    private static string KindOf(Type type) => type == typeof(bool) ? "boolean"
        : type.IsPrimitive ? "number"
        : type == typeof(string) || type == typeof(DateTimeOffset) ? "string"
        : "any";
}
