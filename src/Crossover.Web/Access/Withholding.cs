using System.Text.Json;
using System.Text.Json.Nodes;
using Crossover.Host.History;
using Crossover.Host.Showing;

namespace Crossover.Web.Access;

/// <summary>
/// What is kept from a visitor who may not see patient-level data. Warnings and failures name patients and quote their values, so that
/// the analyst can mend the data. Reports mask those themselves; the history and the JSON would give them as they were recorded.
/// </summary>
internal static class Withholding
{
    private const string Withheld = "Withheld, since it may name patients. The report has it without them.";

    public static StudyHistory ShownTo(this StudyHistory history, Visitor visitor) =>
        visitor.May(Right.Audit) ? history : history with { Events = [.. history.Events.Select(WithoutMessage)] };

    /// <summary>Each <c>message</c> goes, wherever it stands, and its <c>code</c> stays. A simulation study has no patients.</summary>
    public static IResult ShownTo(this VersionJson version, Visitor visitor)
    {
        if (visitor.May(Right.Audit) || version.Data is null)
        {
            return Results.Json(version);
        }

        var json = JsonSerializer.SerializeToNode(version, PublicJson.Options);
        WithholdMessages(json);
        return Results.Json(json);
    }

    private static HistoryEvent WithoutMessage(HistoryEvent happened) => EventTypes.ByName.GetValueOrDefault(happened.Type) switch
    {
        var type when type == typeof(AnalysisFailed) => happened with { Summary = $"{happened.Analysis}: failed. The report says why." },
        var type when type == typeof(WorkFailed) => happened with { Summary = "Failed. The report says why." },
        _ => happened,
    };

    private static void WithholdMessages(JsonNode? node)
    {
        if (node is JsonObject members && members["message"] is JsonValue)
        {
            members["message"] = Withheld;
        }

        foreach (var inner in (node as JsonObject)?.Select(member => member.Value) ?? node as JsonArray ?? [])
        {
            WithholdMessages(inner);
        }
    }
}
