using JasperFx;
using JasperFx.Events;
using JasperFx.Events.Projections;
using Marten;
using Marten.Services;
using Npgsql;

namespace Crossover.Ledger;

/// <summary>
/// Marten's configuration. Every session runs in a transaction that <see cref="StudyLedger"/> gives it, so one store serves any database,
/// and it can be built while the server is still starting.
/// </summary>
internal static class MartenStore
{
    public const string Schema = "crossover";

    private static readonly Lazy<DocumentStore> Shared = new(() => DocumentStore.For(Configure));

    public static DocumentStore Instance => Shared.Value;

    /// <summary>A session whose changes are committed by the owner of the transaction.</summary>
    public static IDocumentSession SessionIn(NpgsqlTransaction transaction)
    {
        var options = SessionOptions.ForTransaction(transaction);
        options.Timeout = transaction.Connection!.CommandTimeout;
        return Instance.LightweightSession(options);
    }

    public static void Configure(StoreOptions options)
    {
        // Marten wants an address, and never connects to it.
        options.Connection("Host=/unused");
        options.DatabaseSchemaName = Schema;
        options.AutoCreateSchemaObjects = AutoCreate.None;
        options.Serializer(Serializer());

        // A statement that is tried again in a failed transaction only hides the first error.
        options.ConfigurePolly(_ => { });
        options.ConfigureWritePolly(_ => { });

        options.Events.StreamIdentity = StreamIdentity.AsString;
        options.Events.AppendMode = EventAppendMode.Rich;
        foreach (var (name, type) in EventTypes.ByName)
        {
            options.Events.MapEventType(type, name);
        }

        options.Policies.DisableInformationalFields();
        options.Schema.For<StudyState>().DocumentAlias("study");
        options.Schema.For<StoredVersion>().DocumentAlias("version");
        options.Schema.For<KnownOutcome>().DocumentAlias("outcome");
        options.Projections.DiscoverGeneratedEvolversOnStartup = false;
        options.Projections.Add(new InlineProjections(), ProjectionLifecycle.Inline);
    }

    /// <summary>Marten adds a naming policy and converters of its own to the options that it is given. Ours are put back.</summary>
    private static SystemTextJsonSerializer Serializer()
    {
        var serializer = new SystemTextJsonSerializer(StoredJson.Options);
        serializer.Configure(json =>
        {
            json.PropertyNamingPolicy = StoredJson.Options.PropertyNamingPolicy;
            json.Converters.Clear();
            foreach (var converter in StoredJson.Options.Converters)
            {
                json.Converters.Add(converter);
            }
        });
        return serializer;
    }
}
