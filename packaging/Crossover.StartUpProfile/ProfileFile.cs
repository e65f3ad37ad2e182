using System.IO.Compression;
using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;

namespace Crossover.StartUpProfile;

/// <summary>
/// Writes a list of methods in the form that .NET's precompiler reads, MIBC: a zip that holds an assembly. Its method
/// <c>AssemblyDictionary</c> names groups, and a group is a method that loads the token of each of its members. None of it ever runs.
/// </summary>
internal static class ProfileFile
{
    public static void Write(string path, IEnumerable<MethodBase> methods)
    {
        var name = Path.GetFileName(path);
        using var zip = ZipFile.Open(path, ZipArchiveMode.Create);
        using var entry = zip.CreateEntry(name + ".dll", CompressionLevel.SmallestSize).Open();
        AssemblyOf(name, methods).WriteContentTo(entry);
    }

    private static BlobBuilder AssemblyOf(string name, IEnumerable<MethodBase> methods)
    {
        var metadata = new MetadataBuilder();
        var bodies = new MethodBodyStreamEncoder(new BlobBuilder());
        metadata.AddModule(0, metadata.GetOrAddString(name), metadata.GetOrAddGuid(Guid.Empty), default, default);
        metadata.AddAssembly(metadata.GetOrAddString(name), new Version(1, 0, 0, 0), default, default, 0, AssemblyHashAlgorithm.None);
        var (firstField, firstMethod) = (MetadataTokens.FieldDefinitionHandle(1), MetadataTokens.MethodDefinitionHandle(1));
        metadata.AddTypeDefinition(0, default, metadata.GetOrAddString("<Module>"), default, firstField, firstMethod);

        var references = new References(metadata);
        var group = new InstructionEncoder(new BlobBuilder());
        foreach (var method in methods.Where(References.CanName))
        {
            Mention(group, references.To(method));
        }

        // A group is named after the assemblies that it needs, and the precompiler skips those that it lacks.
        var dictionary = new InstructionEncoder(new BlobBuilder());
        dictionary.LoadString(metadata.GetOrAddUserString("System.Private.CoreLib;"));
        Mention(dictionary, Define("Group", group));
        Define("AssemblyDictionary", dictionary);

        var image = new BlobBuilder();
        new ManagedPEBuilder(PEHeaderBuilder.CreateLibraryHeader(), new MetadataRootBuilder(metadata), bodies.Builder).Serialize(image);
        return image;

        MethodDefinitionHandle Define(string called, InstructionEncoder body)
        {
            var signature = new BlobBuilder();
            new BlobEncoder(signature).MethodSignature().Parameters(0, returns => returns.Void(), _ => { });
            return metadata.AddMethodDefinition(
                MethodAttributes.Public | MethodAttributes.Static,
                MethodImplAttributes.IL,
                metadata.GetOrAddString(called),
                metadata.GetOrAddBlob(signature),
                bodies.AddMethodBody(body),
                default);
        }
    }

    private static void Mention(InstructionEncoder body, EntityHandle method)
    {
        body.OpCode(ILOpCode.Ldtoken);
        body.Token(method);
        body.OpCode(ILOpCode.Pop);
    }
}
