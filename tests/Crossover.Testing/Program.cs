// As a program, this project is the watchdog of the tests' server, and the process that LeaseHolder starts.
using System.Runtime.InteropServices;
using Crossover.Ledger.PrivateServer;
using Crossover.Testing;

if (await ServerEntry.TryRunAsync(args) is { } exitCode)
{
    if (args is [Watchdog.Verb, var folder] && Path.GetFileName(folder).StartsWith(TestServer.FolderPrefix, StringComparison.Ordinal))
    {
        Directory.Delete(folder, recursive: true);
    }

    return exitCode;
}

using var stop = new CancellationTokenSource(TimeSpan.FromMinutes(10));
using var signal = PosixSignalRegistration.Create(PosixSignal.SIGTERM, context =>
{
    context.Cancel = true;
    _ = stop.CancelAsync();
});
try
{
    await using var lease = await DatabaseLease.OpenAsync(null, args[0], Console.Error.WriteLine, stop.Token);
    Console.WriteLine(LeaseHolder.Ready + lease.ConnectionString);
    await Task.Delay(Timeout.Infinite, stop.Token);
}
catch (OperationCanceledException)
{
    // Asked to let go.
}
catch (PrivateServerException fault)
{
    Console.Error.WriteLine(fault.Message);
    return 4;
}

return 0;
