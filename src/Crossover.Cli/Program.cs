using Crossover.Cli;
using Crossover.Ledger.PrivateServer;

return await ServerEntry.TryRunAsync(args) ?? await CommandLine.RunAsync(args);
