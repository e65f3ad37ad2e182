using System.Collections.Concurrent;

namespace Crossover.Ledger;

/// <summary>
/// Where each study stood when this process last checked its projection against its events. A head stands for one history, so the same
/// projection at the same head needs no second check. That spares the workbench a query for each study in every list.
/// </summary>
internal static class ConfirmedStudies
{
    private static readonly ConcurrentDictionary<string, StudyState> ByName = new();

    public static void Add(StudyState study) => ByName[study.Id] = study;

    /// <param name="study">What the projection says.</param>
    /// <param name="head">The hash of the last event in the study's stream.</param>
    public static bool Has(StudyState study, string? head) => study.Head == head
        && ByName.TryGetValue(study.Id, out var confirmed)
        && confirmed.StandsAs(study);
}
