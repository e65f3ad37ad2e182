using System.Globalization;
using System.Text;
using System.Text.Json;

namespace Crossover.Ledger;

/// <summary>
/// The one way to write a JSON value that hashes are taken over: the JSON Canonicalization Scheme of RFC 8785. It survives jsonb, which
/// reorders keys, rewrites numbers and drops the sign of zero.
/// </summary>
internal static class CanonicalJson
{
    /// <param name="value">Any JSON.</param>
    /// <param name="keep">Which members to write, given each with its depth, from 0. All of them by default.</param>
    public static byte[] Of(JsonElement value, Func<JsonProperty, int, bool>? keep = null)
    {
        var text = new StringBuilder();
        Write(text, value, keep, depth: 0);
        return Encoding.UTF8.GetBytes(text.ToString());
    }

    /// <summary>The shortest digits that read back as the number, laid out as ECMAScript's Number.prototype.toString does.</summary>
    public static string Number(double value)
    {
        if (!double.IsFinite(value))
        {
            throw new JsonException("A number is too large.");
        }

        var shortest = Math.Abs(value).ToString("R", CultureInfo.InvariantCulture);
        var sign = value < 0 ? "-" : "";
        if (shortest.Split('E') is not [var mantissa, var power])
        {
            return sign + shortest;
        }

        var digits = mantissa.Replace(".", "", StringComparison.Ordinal);
        var exponent = int.Parse(power, CultureInfo.InvariantCulture);
        return sign + exponent switch
        {
            < -6 or > 20 => string.Create(CultureInfo.InvariantCulture, $"{mantissa}e{exponent:+0;-0}"),
            < 0 => "0." + new string('0', -exponent - 1) + digits,
            _ when digits.Length > exponent + 1 => digits.Insert(exponent + 1, "."),
            _ => digits.PadRight(exponent + 1, '0'),
        };
    }

    private static void Write(StringBuilder text, JsonElement value, Func<JsonProperty, int, bool>? keep, int depth)
    {
        switch (value.ValueKind)
        {
            case JsonValueKind.Object:
                WriteObject(text, value, keep, depth);
                break;
            case JsonValueKind.Array:
                WriteArray(text, value, keep, depth);
                break;
            case JsonValueKind.String:
                WriteString(text, value.GetString()!);
                break;
            case JsonValueKind.Number:
                text.Append(Number(value.GetDouble()));
                break;
            default:
                text.Append(value.GetRawText());
                break;
        }
    }

    private static void WriteObject(StringBuilder text, JsonElement value, Func<JsonProperty, int, bool>? keep, int depth)
    {
        var members = new SortedList<string, Member>(StringComparer.Ordinal);
        foreach (var member in value.EnumerateObject())
        {
            if ((keep is null || keep(member, depth)) && !members.TryAdd(member.Name, new Member(member.Value)))
            {
                throw new JsonException($"An object has '{member.Name}' twice.");
            }
        }

        text.Append('{');
        for (var i = 0; i < members.Count; i++)
        {
            WriteString(text.Append(i > 0 ? "," : ""), members.GetKeyAtIndex(i));
            Write(text.Append(':'), members.GetValueAtIndex(i).Value, keep, depth + 1);
        }

        text.Append('}');
    }

    private static void WriteArray(StringBuilder text, JsonElement value, Func<JsonProperty, int, bool>? keep, int depth)
    {
        var separator = "";
        text.Append('[');
        foreach (var item in value.EnumerateArray())
        {
            Write(text.Append(separator), item, keep, depth + 1);
            separator = ",";
        }

        text.Append(']');
    }

    private static void WriteString(StringBuilder text, string value)
    {
        text.Append('"');
        foreach (var character in value)
        {
            _ = character switch
            {
                '"' or '\\' => text.Append('\\').Append(character),
                '\b' => text.Append("\\b"),
                '\t' => text.Append("\\t"),
                '\n' => text.Append("\\n"),
                '\f' => text.Append("\\f"),
                '\r' => text.Append("\\r"),
                < ' ' => text.Append(CultureInfo.InvariantCulture, $"\\u{(int)character:x4}"),
                _ => text.Append(character),
            };
        }

        text.Append('"');
    }

    /// <summary>A class, so that the sorted list is one that the runtime ships compiled.</summary>
    private sealed record Member(JsonElement Value);
}
