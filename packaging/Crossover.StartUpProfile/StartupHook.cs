using System.Reflection;
using Crossover.StartUpProfile;

/// <summary>
/// The runtime calls this, by its name, before the command's own entry point. It carries out the lines of standard input as commands, and
/// writes the generic methods that had to be compiled for them to start-up.mibc.
/// </summary>
internal static class StartupHook
{
    public static void Initialize()
    {
        // The command's child processes must not do all this again.
        Environment.SetEnvironmentVariable("DOTNET_STARTUP_HOOKS", null);
        var commands = Console.In.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries);

        using var compiled = new CompiledMethods();
        foreach (var command in commands)
        {
            if (Assembly.GetEntryAssembly()!.EntryPoint!.Invoke(null, [command.Split(' ')]) is not 0)
            {
                Console.Error.WriteLine($"`crossover {command}` failed, so no profile was written.");
                Environment.Exit(1);
            }
        }

        ProfileFile.Write("start-up.mibc", compiled.Generic());
        Environment.Exit(0);
    }
}
