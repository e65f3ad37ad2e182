using System.Runtime.Loader;
using Crossover.Ledger;
using Crossover.Plugins;

namespace Crossover.Host.Tests.Plugins;

public sealed class PluginCatalogTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Two_versions_run_side_by_side_each_with_its_own_version_of_a_library()
    {
        var catalog = Open(Drop("V1", "V2"));

        Assert.Equal(0.25, await TinyTrial.RatioAsync(catalog.FindMethod("rate-ratio@1.0.0")));
        Assert.Equal(0.5, await TinyTrial.RatioAsync(catalog.FindMethod("rate-ratio@2.0.0")));
    }

    [Fact]
    public void Each_type_that_is_compiled_ahead_is_in_the_numerics()
    {
        var method = PluginCatalog.Open([], installedFolder: Repository.BuiltPlugins).FindMethod("rpsftm");
        var numerics = AssemblyLoadContext.GetLoadContext(method.Method.GetType().BaseType.Assembly);
        string[] libraries = ["Crossover.Sdk", "Crossover.Survival"];
        var types = libraries.SelectMany(name => numerics.LoadFromAssemblyName(new(name)).GetTypes());

        PluginCatalog.CompileAhead();

        Assert.Empty(NumericsContext.CommonKernels.Except(types.Select(type => type.FullName)));
    }

    [Fact]
    public void A_plugins_library_cannot_borrow_one_of_the_hosts_which_the_record_would_not_keep()
    {
        var needsSerilog = PluginFile.Read(typeof(Serilog.FileLoggerConfigurationExtensions).Assembly.Location);

        var refusal = Assert.Throws<Contracts.AnalysisException>(() => PluginLayout.Of(PluginPackage.FromFiles("one", [needsSerilog])));

        Assert.Contains("needs Serilog.dll", refusal.Message);
    }

    [Fact]
    public void Within_a_folder_an_id_means_the_highest_version_and_the_user_is_told()
    {
        var catalog = Open(Drop("V1", "V2"));

        Assert.Equal("2.0.0", catalog.FindMethod("rate-ratio").Version);
        Assert.Contains("not 1.0.0", Assert.Single(catalog.Warnings));
    }

    [Fact]
    public void A_folder_named_later_takes_an_id_whatever_its_version()
    {
        var catalog = PluginCatalog.Open([TestPlugins.Folder("V1")], installedFolder: Drop("V2"));

        Assert.Equal("1.0.0", catalog.FindMethod("rate-ratio").Version);
        Assert.NotNull(catalog.FindPackage(PluginPackage.FromFolder(TestPlugins.Folder("V2")).Hash));
    }

    [Fact]
    public void Two_builds_of_one_version_are_both_refused()
    {
        var catalog = Open(Drop("V1", "V1Rebuilt"));

        Assert.Null(catalog.FindMethod("rate-ratio"));
        Assert.Contains("different builds of one version", Assert.Single(catalog.Warnings));
    }

    [Fact]
    public void The_same_files_in_two_places_are_one_plugin()
    {
        var catalog = Open(Drop("V1"), TestPlugins.Folder("V1"), TestPlugins.Folder("V1"));

        Assert.Single(catalog.Methods);
        Assert.Empty(catalog.Warnings);
    }

    [Theory]
    [InlineData("NewerContract", "version 99.0 of the plugin contract")]
    [InlineData("ThrowsOnLoad", "Thrown on purpose")]
    public void A_plugin_that_cannot_load_costs_only_itself(string name, string reason)
    {
        var catalog = Open(Drop(name, "V1"));

        Assert.Contains(reason, Assert.Single(catalog.Failures).Reason);
        Assert.NotNull(catalog.FindMethod("rate-ratio"));
    }

    [Fact]
    public void A_plugin_that_hangs_while_loading_is_given_up()
    {
        var catalog = PluginCatalog.Open([Drop("HangsOnLoad")], TimeSpan.FromMilliseconds(200), folder["none"]);

        Assert.Contains("given up", Assert.Single(catalog.Failures).Reason);
    }

    [Theory]
    [InlineData("")]
    [InlineData("MZ, and then no program at all")]
    public void A_file_that_is_no_assembly_is_named(string content)
    {
        folder.Write("plugins/Notes.dll", content);

        var catalog = Open(Drop("V1"));

        Assert.Contains("Notes.dll is not a .NET assembly", Assert.Single(catalog.Failures).Reason);
        Assert.NotNull(catalog.FindMethod("rate-ratio"));
    }

    [Fact]
    public void A_missing_library_is_named_before_anything_runs()
    {
        var plugins = Drop("V1");
        File.Delete(folder["plugins/V1/Scale.dll"]);

        Assert.Contains("needs Scale.dll", Assert.Single(Open(plugins).Failures).Reason);
    }

    [Fact]
    public void A_folder_that_does_not_exist_is_bad_input() =>
        Assert.Equal(FaultKind.BadInput, Assert.Throws<RecordException>(() => Open(folder["missing"])).Kind);

    [Fact]
    public async Task Recorded_files_run_after_their_folder_is_gone()
    {
        var installed = PluginPackage.FromFolder(folder.CopyFrom(TestPlugins.Folder("V1Rebuilt"), "gone"));
        Directory.Delete(folder["gone"], recursive: true);

        var recorded = PluginPackage.FromFiles("another name", installed.Files.Reverse());

        Assert.Equal(installed.Hash, recorded.Hash);
        Assert.Equal(0.5, await TinyTrial.RatioAsync(Assert.Single(PluginLoader.Load(recorded).Methods)));
    }

    [Fact]
    public void A_plugins_hash_is_that_of_the_listing_by_sha256sum() => Assert.Equal(
        "9b9969286a8ee973cc60ffebe0455e10cece8241c6ab91741270f90f351a7b66",
        PluginPackage.FromFiles("any", [new("b.dll", "two"u8.ToArray()), new("A.dll", "one"u8.ToArray())]).Hash);

    [Fact]
    public void Every_plugin_of_the_product_loads_and_all_share_one_Sdk()
    {
        var catalog = Open(Repository.BuiltPlugins);
        var parts = catalog.Methods.Select(method => (object)method.Method).Concat(catalog.Generators.Select(g => g.Generator)).ToList();

        Assert.Empty(catalog.Warnings);
        Assert.Equal(Directory.GetFiles(Repository.Path("plugins"), "*.csproj", SearchOption.AllDirectories).Length, parts.Count);
        Assert.Equal(parts.Count, parts.Select(ContextOf).Distinct().Count());
        Assert.Single(parts.Select(SdkOf).Distinct());
        Assert.DoesNotContain(parts, part => ContextOf(part).IsCollectible);
    }

    [Fact]
    public void A_plugin_of_the_product_is_loaded_only_when_it_is_asked_for()
    {
        folder.CopyFrom(Path.Combine(Repository.BuiltPlugins, "Crossover.Methods.TseGest"), "installed/Crossover.Methods.TseGest");
        folder.CopyFrom(TestPlugins.Folder("ThrowsOnLoad"), "installed/Crossover.Methods.Broken");
        var catalog = PluginCatalog.Open([], installedFolder: folder["installed"]);

        Assert.NotNull(catalog.FindMethod("tse-gest"));
        Assert.Empty(catalog.Failures);
        Assert.Null(catalog.FindMethod("any-other"));
        Assert.Single(catalog.Failures);
    }

    [Fact]
    public void A_plugin_whose_Sdk_differs_by_a_byte_gets_its_own()
    {
        var original = Open(Repository.BuiltPlugins).Generators[0];
        var files = original.Package.Files.Select(file => file.Path == "Crossover.Sdk.dll" ? new(file.Path, [.. file.Content, 0]) : file);

        var other = PluginLoader.Load(PluginPackage.FromFiles("other", files)).Generators[0];

        Assert.NotSame(SdkOf(original.Generator), SdkOf(other.Generator));
    }

    private static AssemblyLoadContext ContextOf(object part) => AssemblyLoadContext.GetLoadContext(part.GetType().Assembly);

    private static System.Reflection.Assembly SdkOf(object part) => ContextOf(part).LoadFromAssemblyName(new("Crossover.Sdk"));

    private PluginCatalog Open(params string[] folders) => PluginCatalog.Open(folders, installedFolder: folder["none"]);

    private string Drop(params string[] names)
    {
        Array.ForEach(names, name => folder.CopyFrom(TestPlugins.Folder(name), $"plugins/{name}"));
        return folder["plugins"];
    }
}
