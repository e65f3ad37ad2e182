using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Unicode;

namespace Crossover.Host;

/// <summary>How the JSON that users see is written: snake_case names, numbers in full, and null for what is not defined.</summary>
internal static class PublicJson
{
    /// <summary>For a terminal or a file. It leaves quotes and angle brackets as they are, so it is not for a web page.</summary>
    public static JsonSerializerOptions Options { get; } = Configure(new JsonSerializerOptions
    {
        WriteIndented = true,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    });

    public static JsonSerializerOptions Configure(JsonSerializerOptions options)
    {
        options.PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower;
        options.Encoder ??= JavaScriptEncoder.Create(UnicodeRanges.All);
        options.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower));
        return options;
    }
}
