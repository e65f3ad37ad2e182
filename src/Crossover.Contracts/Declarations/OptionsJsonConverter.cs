using System.Text.Json;
using System.Text.Json.Serialization;

namespace Crossover.Contracts;

/// <summary>Reads and writes <see cref="Options"/> as a plain JSON object.</summary>
public sealed class OptionsJsonConverter : JsonConverter<Options>
{
    public override Options Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        ReadValue(JsonElement.ParseValue(ref reader)) as Options ?? throw new JsonException("Options must be an object.");

    public override void Write(Utf8JsonWriter writer, Options value, JsonSerializerOptions options) => WriteValue(writer, value);

    private static object? ReadValue(JsonElement json) => json.ValueKind switch
    {
        JsonValueKind.Object => json.EnumerateObject().Aggregate(Options.None, (all, one) => all.With(one.Name, ReadValue(one.Value))),
        JsonValueKind.Array when AllAre(json, JsonValueKind.String) => json.EnumerateArray().Select(item => item.GetString()!),
        JsonValueKind.Array when AllAre(json, JsonValueKind.Number) => json.EnumerateArray().Select(item => item.GetDouble()),
        JsonValueKind.Array => throw new JsonException("A list in an option holds only numbers or only text."),
        JsonValueKind.String => json.GetString(),
        JsonValueKind.Number => json.GetDouble(),
        JsonValueKind.True or JsonValueKind.False => json.GetBoolean(),
        _ => null,
    };

    private static bool AllAre(JsonElement list, JsonValueKind kind) => list.EnumerateArray().All(item => item.ValueKind == kind);

    private static void WriteValue(Utf8JsonWriter writer, object? value)
    {
        switch (value)
        {
            case bool flag:
                writer.WriteBooleanValue(flag);
                break;
            case double number:
                writer.WriteNumberValue(number);
                break;
            case string text:
                writer.WriteStringValue(text);
                break;
            case Options group:
                writer.WriteStartObject();
                foreach (var (name, field) in group.Values)
                {
                    writer.WritePropertyName(name);
                    WriteValue(writer, field);
                }

                writer.WriteEndObject();
                break;
            case System.Collections.IEnumerable list:
                writer.WriteStartArray();
                foreach (var item in list)
                {
                    WriteValue(writer, item);
                }

                writer.WriteEndArray();
                break;
            default:
                writer.WriteNullValue();
                break;
        }
    }
}
