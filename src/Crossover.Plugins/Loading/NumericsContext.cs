using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.Loader;

namespace Crossover.Plugins;

/// <summary>One build of the Sdk and Survival, loaded and compiled once for all the plugins that carry those very bytes.</summary>
internal sealed class NumericsContext(IReadOnlyList<PluginAssembly> assemblies) : AssemblyLoadContext("Numerics")
{
    /// <summary>The types that hold the loops of a Cox model and of resampling. A build that lacks one is only slower to start.</summary>
    public static readonly IReadOnlyList<string> CommonKernels =
    [
        "Crossover.Survival.TwoArmLikelihood",
        "Crossover.Survival.TimeOrder",
        "Crossover.Survival.TwoArms",
        "Crossover.Survival.Newton",
        "Crossover.Survival.ScaledTerms",
        "Crossover.Survival.PartialLikelihood",
        "Crossover.Survival.EventSlots",
        "Crossover.Survival.RiskSets",
        "Crossover.Survival.Columns",
        "Crossover.Survival.Cholesky",
        "Crossover.Survival.KaplanMeier",
        "Crossover.Sdk.TimeEdit",
        "Crossover.Sdk.AdjustedData",
        "Crossover.Sdk.Resampler",
    ];

    private const BindingFlags Declared =
        BindingFlags.DeclaredOnly | BindingFlags.Instance | BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic;

    private static readonly ConcurrentDictionary<string, Lazy<NumericsContext>> ByHashes = new();

    private readonly Dictionary<string, Assembly> loaded = [];

    public static NumericsContext Of(IReadOnlyList<PluginAssembly> assemblies) => ByHashes
        .GetOrAdd(string.Join(' ', assemblies.Select(assembly => assembly.File.Sha256)), _ => new(() => new NumericsContext(assemblies)))
        .Value;

    /// <summary>
    /// Compiles the loops that nearly every analysis needs, in each build that is loaded. They are in no image, since they are compiled
    /// for the processor at hand, and the first analysis would wait for them.
    /// </summary>
    public static void CompileAhead()
    {
        var kernels =
            from context in ByHashes.Values
            from assembly in context.Value.Assemblies
            from name in CommonKernels
            from member in assembly.GetType(name)?.GetMembers(Declared) ?? []
            select member;
        foreach (var method in kernels.OfType<MethodBase>().Where(IsKernel).ToList())
        {
            RuntimeHelpers.PrepareMethod(method.MethodHandle);
        }

        static bool IsKernel(MethodBase method) =>
            !method.IsGenericMethod && method.MethodImplementationFlags.HasFlag(MethodImplAttributes.AggressiveOptimization);
    }

    /// <summary>Null for Contracts and the framework, which then come from the host.</summary>
    protected override Assembly? Load(AssemblyName assemblyName)
    {
        if (assemblies.FirstOrDefault(assembly => assembly.Name == assemblyName.Name) is not { } wanted)
        {
            return null;
        }

        lock (loaded)
        {
            if (!loaded.TryGetValue(wanted.Name, out var assembly))
            {
                loaded[wanted.Name] = assembly = LoadFastest(wanted.File);
            }

            return assembly;
        }
    }

    /// <summary>
    /// A published command has a precompiled image of its own numerics, filed under the hash of the IL that it was made from. The image
    /// holds that IL and gives the same bits. Any other build, such as an earlier release's in a record, is compiled as it runs.
    /// </summary>
    private Assembly LoadFastest(PluginFile file)
    {
        var image = Path.Combine(AppContext.BaseDirectory, "precompiled", file.Sha256.ToUpperInvariant() + ".dll");
        return File.Exists(image) ? LoadFromAssemblyPath(image) : LoadFromStream(new MemoryStream(file.Content));
    }
}
