namespace Crossover.Ledger;

/// <summary>
/// Records one run of a study, which no other run can disturb until this is disposed. Events are appended in order behind the computing,
/// so that neither waits for the other; nothing is reported to the user before <see cref="CloseAsync"/> has seen them all committed.
/// </summary>
internal sealed class VersionRecorder(StudyLedger ledger, RunLock runLock, Person by, StudyState study) : IAsyncDisposable
{
    /// <summary>A commit takes as much of a core as a short analysis does, so those that end this soon after one share the next.</summary>
    private static readonly TimeSpan Gathering = TimeSpan.FromMilliseconds(250);

    private readonly List<NewEvent> queue = [];
    private readonly TaskCompletionSource waitedFor = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private Task appended = Task.CompletedTask;
    private Dictionary<string, KnownOutcome> known = [];
    private bool isOpen;
    private bool hasPatients;

    public int Version => study.Versions + 1;

    public static async Task<VersionRecorder> BeginAsync(
        StudyLedger ledger, string name, Person by, Action waiting, CancellationToken cancellation)
    {
        var runLock = await RunLock.TakeAsync(ledger.Source, name, waiting, cancellation);
        try
        {
            var study = await ledger.SettledStateAsync(name, cancellation);
            if (study.IsOpen)
            {
                await ledger.AppendAsync(name, [NewEvent.Now(VersionInterrupted.FoundOpen(study.Versions), by)], cancellation);
            }

            return new VersionRecorder(ledger, runLock, by, study);
        }
        catch
        {
            await runLock.DisposeAsync();
            throw;
        }
    }

    /// <summary>The number of the last closed version of its kind, if that already holds all that these inputs would give.</summary>
    public async Task<int?> FindUnchangedAsync(string kind, string inputs, CancellationToken cancellation)
    {
        if (!study.LastClosedOfKind.TryGetValue(kind, out var number))
        {
            return null;
        }

        await using var view = await ledger.ViewAsync(cancellation);
        var last = await view.Projections.VersionAsync(study.Id, number, cancellation);
        return last.Inputs == inputs && last.Erasure is null && VersionPart.Of(last).All(part => part.IsSettled) ? number : null;
    }

    /// <param name="draft">What the events make.</param>
    /// <param name="opening">Those that open the version.</param>
    /// <param name="files">All that they name.</param>
    /// <param name="inputs">Those of the parts that may be reused.</param>
    /// <param name="cancellation">Stops it before anything is appended.</param>
    public async Task OpenAsync(
        RecordedVersion draft, IEnumerable<StudyEvent> opening, NewFiles files, IEnumerable<string> inputs, CancellationToken cancellation)
    {
        await using var view = await ledger.ViewAsync(cancellation);
        hasPatients = draft.Data is not null;
        known = await view.OutcomesAsync(study.Id, inputs, cancellation);
        var last = study.Kind == draft.Kind ? study.Versions : study.LastClosedOfKind.GetValueOrDefault(draft.Kind);
        var before = last > 0 ? (await view.VersionAsync(study.Id, last, cancellation)).Analyses : [];
        var dropped = before.Select(analysis => analysis.Name).Except(draft.Analyses.Select(analysis => analysis.Name));
        var events = opening.Concat(dropped.Select(name => new AnalysisDropped(name)));
        Enqueue([.. events.Select((happened, i) => Now(happened, i == 0 ? files : null))]);
        isOpen = true;
    }

    /// <summary>Ends a part with what came of the same inputs before, if anything did.</summary>
    public bool TryReuse(VersionPart part, string? inputs)
    {
        if (inputs is null || !known.TryGetValue(inputs, out var outcome))
        {
            return false;
        }

        Add(outcome.ReusedAs(part.Name, inputs));
        return true;
    }

    public void Start(VersionPart part)
    {
        if (part.Started() is { } started)
        {
            Add(started);
        }
    }

    /// <summary>Records an outcome. With <paramref name="inputs"/>, it may be reused, even within this version.</summary>
    public void End(VersionPart part, PartOutcome outcome, string? inputs)
    {
        var files = new NewFiles();
        var resultFile = outcome.Result is { } result ? files.Add($"the result of {part.Name}", result).Sha256 : null;
        var numbers = hasPatients && outcome.HasMessages ? Fingerprint.OfNumbers(outcome.Result!) : null;
        var ended = part.Ended(outcome, resultFile, numbers, inputs);
        Add(ended, files);
        if (ended is AnalysisEnded { Inputs: { } key } reusable)
        {
            known[key] = KnownOutcome.Of(study.Id, reusable with { Version = Version });
        }
    }

    /// <summary>This version as the record has it so far, with only these analyses, and with their results read in.</summary>
    public async Task<RecordedVersion> WithResultsAsync(IReadOnlyList<string> analyses, CancellationToken cancellation)
    {
        await FlushAsync();
        await using var view = await ledger.ViewAsync(cancellation);
        var version = await view.Projections.VersionAsync(study.Id, Version, cancellation);
        var needed = version with { Data = null, Analyses = [.. version.Analyses.Where(analysis => analyses.Contains(analysis.Name))] };
        return await view.Files.FillAsync(needed, cancellation);
    }

    /// <summary>Waits until all that was added is committed.</summary>
    public Task FlushAsync()
    {
        waitedFor.TrySetResult();
        return appended;
    }

    public async Task CloseAsync()
    {
        Add(new VersionClosed());
        isOpen = false;
        await FlushAsync();
    }

    public async ValueTask DisposeAsync()
    {
        if (isOpen && !appended.IsFaulted)
        {
            Add(new VersionInterrupted("The run was stopped."));
        }

        // If the database has failed, the next run records the interruption.
        await FlushAsync().ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await runLock.DisposeAsync();
    }

    private void Add(StudyEvent happened, NewFiles? files = null) => Enqueue([Now(happened, files)]);

    private NewEvent Now(StudyEvent happened, NewFiles? files)
    {
        files ??= new NewFiles();
        return NewEvent.Now((hasPatients ? MessagesApart.From(happened, files) : happened) with { Version = Version }, by, files);
    }

    private void Enqueue(NewEvent[] events)
    {
        if (appended.IsFaulted)
        {
            appended.GetAwaiter().GetResult();
        }

        lock (queue)
        {
            queue.AddRange(events);
        }

        appended = AppendAfterAsync(appended);
    }

    private async Task AppendAfterAsync(Task earlier)
    {
        await earlier.ConfigureAwait(ConfigureAwaitOptions.ForceYielding);
        NewEvent[] batch;
        lock (queue)
        {
            batch = [.. queue];
            queue.Clear();
        }

        if (batch.Length > 0)
        {
            await ledger.AppendAsync(study.Id, batch, CancellationToken.None);
            await Task.WhenAny(Task.Delay(Gathering), waitedFor.Task);
        }
    }
}
