using System.Text.Json;
using Crossover.Ledger;

namespace Crossover.Host.Comparing;

/// <summary>A place at which two JSON values differ. As in a fingerprint, what is null or empty is not there.</summary>
/// <param name="Path">Such as <c>estimates.hr.value</c> or <c>warnings[0].code</c>.</param>
/// <param name="Before">Null if there was nothing.</param>
/// <param name="After">Null if there is nothing.</param>
internal sealed record JsonChange(string Path, JsonElement? Before, JsonElement? After)
{
    public static IEnumerable<JsonChange> Between(JsonElement? before, JsonElement? after, string path = "") =>
        (Something(before), Something(after)) switch
        {
            (null, null) => [],
            ({ ValueKind: JsonValueKind.Object } one, { ValueKind: JsonValueKind.Object } other) => BetweenMembers(one, other, path),
            ({ ValueKind: JsonValueKind.Array } one, { ValueKind: JsonValueKind.Array } other)
                when one.GetArrayLength() == other.GetArrayLength() => BetweenItems(one, other, path),
            ({ } one, { } other) when JsonElement.DeepEquals(one, other) => [],
            var (one, other) => [new JsonChange(path, one, other)],
        };

    private static IEnumerable<JsonChange> BetweenMembers(JsonElement one, JsonElement other, string path) => one.EnumerateObject()
        .Concat(other.EnumerateObject())
        .Select(member => member.Name)
        .Distinct()
        .SelectMany(name => Between(Member(one, name), Member(other, name), path.Length == 0 ? name : $"{path}.{name}"));

    private static IEnumerable<JsonChange> BetweenItems(JsonElement one, JsonElement other, string path) =>
        one.EnumerateArray().Zip(other.EnumerateArray()).SelectMany((items, i) => Between(items.First, items.Second, $"{path}[{i}]"));

    private static JsonElement? Member(JsonElement json, string name) => json.TryGetProperty(name, out var value) ? value : null;

    private static JsonElement? Something(JsonElement? value) => value is { } json && Fingerprint.SaysSomething(json) ? json : null;
}
