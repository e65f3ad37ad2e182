using System.Security.Cryptography;
using Crossover.Ledger;
using MediatR;

namespace Crossover.Host.Drafts;

/// <summary>
/// The drafts that people are working on. They are in memory only, so that no upload lies on a disk before it is recorded.
/// </summary>
internal sealed class DraftShelf(ISender sender)
{
    public const int KeptHours = 12;

    public const int MostEach = 10;

    public const long MostBytes = 2_000_000_000;

    private readonly Dictionary<string, Entry> entries = [];

    /// <returns>Its id. The owner's oldest draft makes room, if they have too many.</returns>
    public string Add(string owner, Draft draft)
    {
        var id = RandomNumberGenerator.GetHexString(24, lowercase: true);
        lock (entries)
        {
            Store(id, owner, draft);
            foreach (var (oldest, _) in Of(owner).Skip(MostEach))
            {
                entries.Remove(oldest);
            }
        }

        return id;
    }

    /// <summary>The one that was changed last comes first.</summary>
    public List<(string Id, Draft Draft)> Of(string owner)
    {
        lock (entries)
        {
            DropStale();
            return [.. entries.Where(one => one.Value.Owner == owner).OrderByDescending(one => one.Value.At)
                .Select(one => (one.Key, one.Value.Draft))];
        }
    }

    public Draft Get(string id, string owner) => Find(id, owner).Draft;

    /// <summary>A draft is reviewed once for each change, however many pages show it.</summary>
    public async Task<DraftReview> ReviewAsync(string id, string owner, CancellationToken cancellation)
    {
        var entry = Find(id, owner);
        return entry.Review ??= await sender.Send(new ReviewDraft(entry.Draft), cancellation);
    }

    /// <summary>Changes the draft, if it still is at the revision that its owner saw.</summary>
    public void Change(string id, string owner, int revision, Func<Draft, Draft> change)
    {
        lock (entries)
        {
            var draft = Get(id, owner, revision);
            if (change(draft) is var changed && !ReferenceEquals(changed, draft))
            {
                Store(id, owner, changed);
            }
        }
    }

    public Draft Get(string id, string owner, int revision) => Get(id, owner) is var draft && draft.Revision == revision
        ? draft
        : throw RecordException.BadInput(
            "The draft was changed in another window after this page was drawn. Go back, and reload the page.");

    /// <summary>With <paramref name="onlyAs"/>, it stays if it has been changed since.</summary>
    public void Remove(string id, string owner, Draft? onlyAs = null)
    {
        lock (entries)
        {
            if (entries.GetValueOrDefault(id) is { } entry && entry.Owner == owner && ReferenceEquals(entry.Draft, onlyAs ?? entry.Draft))
            {
                entries.Remove(id);
            }
        }
    }

    private Entry Find(string id, string owner)
    {
        lock (entries)
        {
            DropStale();
            return entries.GetValueOrDefault(id) is { } entry && entry.Owner == owner
                ? entry
                : throw RecordException.NotFound(
                    $"You have no such draft. A draft goes when it has been run, {KeptHours} hours after its last change, when you have "
                    + $"{MostEach} newer ones, or when the workbench restarts. What was run is in the record.");
        }
    }

    private void Store(string id, string owner, Draft draft)
    {
        DropStale();
        entries[id] = entries.Where(other => other.Key != id).Sum(other => other.Value.Draft.Bytes) + draft.Bytes <= MostBytes
            ? new Entry(owner, draft, DateTimeOffset.UtcNow)
            : throw RecordException.BadInput(
                "The workbench holds as many uploads as it has room for. Run or discard a draft, and try again.");
    }

    private void DropStale()
    {
        foreach (var (id, _) in entries.Where(entry => entry.Value.At < DateTimeOffset.UtcNow.AddHours(-KeptHours)).ToList())
        {
            entries.Remove(id);
        }
    }

    private sealed record Entry(string Owner, Draft Draft, DateTimeOffset At)
    {
        public DraftReview? Review { get; set; }
    }
}
