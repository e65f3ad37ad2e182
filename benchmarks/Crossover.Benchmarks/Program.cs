using System.CommandLine;
using System.Runtime.InteropServices;
using Crossover.Benchmarks;

var all = typeof(IBenchmark).Assembly.GetTypes()
    .Where(type => type.IsClass && !type.IsAbstract && type.IsAssignableTo(typeof(IBenchmark)))
    .Select(type => (IBenchmark)Activator.CreateInstance(type)!)
    .OrderBy(benchmark => benchmark.Name, StringComparer.Ordinal)
    .ToList();

var names = new Argument<string[]>("NAME") { Description = "The benchmarks to run. [default: all]" };
names.AcceptOnlyFromAmong([.. all.Select(benchmark => benchmark.Name)]);
var crossover = new Option<FileInfo>("--crossover") { Description = "The published command.", Required = true }.AcceptExistingOnly();
var shared = new Option<DirectoryInfo>("--shared") { Description = "A folder of outside plans and data." }.AcceptExistingOnly();
var repeats = new Option<int>("--repeats") { Description = "Runs of each measurement.", DefaultValueFactory = _ => 5 };

var root = new RootCommand("Measures Crossover, and prints Markdown tables.") { names, crossover, shared, repeats };
root.SetAction(async (given, _) =>
{
    var failed = 0;
    Console.WriteLine($"{RuntimeInformation.OSDescription}, {Environment.ProcessorCount} cores, {RuntimeInformation.FrameworkDescription}");
    foreach (var benchmark in all.Where(b => given.GetValue(names) is not { Length: > 0 } chosen || chosen.Contains(b.Name)))
    {
        Console.WriteLine($"\n## {benchmark.Name}\n\n{benchmark.Summary}\n");
        using var folder = new TempFolder();
        try
        {
            var command = given.GetRequiredValue(crossover).FullName;
            var bench = new Bench(command, given.GetValue(shared)?.FullName, Math.Max(1, given.GetValue(repeats)), folder);
            Console.WriteLine(await benchmark.RunAsync(bench));
        }
        catch (InvalidOperationException fault)
        {
            await Console.Error.WriteLineAsync(fault.Message);
            failed++;
        }
    }

    return failed == 0 ? 0 : 1;
});
return await root.Parse(args).InvokeAsync(new InvocationConfiguration { ProcessTerminationTimeout = null });
