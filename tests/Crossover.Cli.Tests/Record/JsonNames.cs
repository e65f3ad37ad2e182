using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;

namespace Crossover.Cli.Tests.Record;

/// <summary>Lists the names in a form of JSON, one a line, for a <see cref="Snapshot"/>.</summary>
internal sealed class JsonNames(JsonSerializerOptions written)
{
    private readonly JsonSerializerOptions options = new(written) { TypeInfoResolver = new DefaultJsonTypeInfoResolver() };

    /// <summary>The path of every key and choice that a JSON Schema allows. What holds only for one method or generator says so.</summary>
    public static IEnumerable<string> InSchema(JsonNode schema, string path) => schema is not JsonObject ? [] :
    [
        .. Members(schema["properties"]).SelectMany(key => key.Key is "vary" or "defaults"
            ? [$"{path}.{key.Key}"]
            : InSchema(key.Value, $"{path}.{key.Key}").Prepend($"{path}.{key.Key}")),
        .. Items(schema["enum"]).Concat(Items(schema["examples"])).Select(choice => $"{path} = {choice}"),
        .. Items(schema["anyOf"]).Append(schema["items"]).SelectMany(inner => InSchema(inner, path)),
        .. Items(schema["allOf"]).SelectMany(rule =>
            Members(rule["if"]?["properties"]).SelectMany(when => InSchema(rule["then"], $"{path}({when.Value["const"]})"))),
        .. Members(schema["definitions"]).SelectMany(option => InSchema(option.Value, $"option {option.Key.Split('-')[0]}")),
    ];

    /// <summary>The path of every value that a type can write, with its kind.</summary>
    public IEnumerable<string> Of(Type type, string label) => Of(type, label + " ", []);

    private static JsonObject Members(JsonNode node) => node?.AsObject() ?? [];

    private static JsonArray Items(JsonNode node) => node?.AsArray() ?? [];

    private static string KindOf(Type type) => type == typeof(bool) ? "boolean"
        : type.IsPrimitive ? "number"
        : type == typeof(string) || type == typeof(DateTimeOffset) ? "string"
        : "any";

    private IEnumerable<string> Of(Type declared, string path, Type[] outer)
    {
        var type = Nullable.GetUnderlyingType(declared) ?? declared;
        var json = options.GetTypeInfo(type);
        return json.Kind switch
        {
            JsonTypeInfoKind.Object when outer.Contains(type) => [$"{path}: as above"],
            JsonTypeInfoKind.Object =>
                json.Properties.Where(IsWritten).SelectMany(member => Of(member.PropertyType, $"{path}.{member.Name}", [.. outer, type])),
            JsonTypeInfoKind.Enumerable => Of(json.ElementType, path + "[]", outer),
            JsonTypeInfoKind.Dictionary => Of(json.ElementType, path + ".*", outer),
            _ when type.IsEnum => Enum.GetValues(type).Cast<object>().Select(one => $"{path} = {JsonSerializer.Serialize(one, options)}"),
            _ => [$"{path}: {KindOf(type)}"],
        };
    }

    private bool IsWritten(JsonPropertyInfo member) =>
        !member.IsExtensionData && member.Get is not null && (member.Set is not null || !options.IgnoreReadOnlyProperties);
}
