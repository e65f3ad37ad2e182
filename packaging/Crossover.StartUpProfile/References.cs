using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;

namespace Crossover.StartUpProfile;

/// <summary>Names loaded methods and types in the metadata of a new assembly, with the signatures of ECMA-335, section II.23.2.</summary>
internal sealed class References(MetadataBuilder metadata)
{
    private readonly Dictionary<object, EntityHandle> known = [];

    /// <summary>False for the few methods that take a function pointer or an array of several dimensions.</summary>
    public static bool CanName(MethodBase method) =>
        method.GetParameters().Select(parameter => parameter.ParameterType).Append((method as MethodInfo)?.ReturnType).All(CanName);

    public EntityHandle To(MethodBase method)
    {
        // A reference gives the signature as it was declared, before any type was put in.
        var declared = method.Module.ResolveMethod(method.MetadataToken)!;
        var arguments = method.IsGenericMethod ? method.GetGenericArguments() : [];
        var member = metadata.AddMemberReference(
            To(method.DeclaringType!), metadata.GetOrAddString(method.Name), SignatureOf(declared, arguments.Length));
        if (arguments.Length == 0)
        {
            return member;
        }

        var instantiation = new BlobBuilder();
        var encoder = new BlobEncoder(instantiation).MethodSpecificationSignature(arguments.Length);
        Array.ForEach(arguments, argument => Encode(encoder.AddArgument(), argument));
        return metadata.AddMethodSpecification(member, metadata.GetOrAddBlob(instantiation));
    }

    private static bool CanName(Type? type) => type is null
        || (!type.IsFunctionPointer && !type.IsVariableBoundArray && CanName(type.GetElementType()));

    private BlobHandle SignatureOf(MethodBase method, int typeParameters)
    {
        var signature = new BlobBuilder();
        var parameters = method.GetParameters();
        new BlobEncoder(signature).MethodSignature(default, typeParameters, !method.IsStatic)
            .Parameters(parameters.Length, out var returns, out _);
        if (method is MethodInfo { ReturnParameter: var result })
        {
            Encode(signature, result);
        }
        else
        {
            returns.Void();
        }

        Array.ForEach(parameters, parameter => Encode(signature, parameter));
        return metadata.GetOrAddBlob(signature);
    }

    private void Encode(BlobBuilder signature, ParameterInfo parameter)
    {
        foreach (var modifier in parameter.GetRequiredCustomModifiers())
        {
            new CustomModifiersEncoder(signature).AddModifier(To(modifier), isOptional: false);
        }

        Encode(new SignatureTypeEncoder(signature), parameter.ParameterType);
    }

    private void Encode(SignatureTypeEncoder encoder, Type type)
    {
        switch (type)
        {
            case { IsByRef: true }:
                encoder.Builder.WriteByte((byte)SignatureTypeCode.ByReference);
                Encode(encoder, type.GetElementType()!);
                break;
            case { IsSZArray: true }:
                Encode(encoder.SZArray(), type.GetElementType()!);
                break;
            case { IsPointer: true }:
                Encode(encoder.Pointer(), type.GetElementType()!);
                break;
            case { IsGenericMethodParameter: true }:
                encoder.GenericMethodTypeParameter(type.GenericParameterPosition);
                break;
            case { IsGenericTypeParameter: true }:
                encoder.GenericTypeParameter(type.GenericParameterPosition);
                break;
            case { IsGenericType: true }:
                var arguments = type.GetGenericArguments();
                var list = encoder.GenericInstantiation(To(type.GetGenericTypeDefinition()), arguments.Length, type.IsValueType);
                Array.ForEach(arguments, argument => Encode(list.AddArgument(), argument));
                break;
            case { Namespace: "System" } when Enum.TryParse<PrimitiveTypeCode>(type.Name, out var code):
                encoder.Builder.WriteByte((byte)code);
                break;
            default:
                encoder.Type(To(type), type.IsValueType);
                break;
        }
    }

    private EntityHandle To(Type type) => Once(type, () =>
    {
        if (type.IsConstructedGenericType)
        {
            var signature = new BlobBuilder();
            Encode(new BlobEncoder(signature).TypeSpecificationSignature(), type);
            return metadata.AddTypeSpecification(metadata.GetOrAddBlob(signature));
        }

        var scope = type.IsNested ? To(type.DeclaringType!) : To(type.Assembly);
        var space = type.IsNested ? "" : type.Namespace ?? "";

        // Reflection escapes the commas in the names that the compiler makes up.
        var name = type.Name.Replace("\\", "", StringComparison.Ordinal);
        return metadata.AddTypeReference(scope, metadata.GetOrAddString(space), metadata.GetOrAddString(name));
    });

    /// <summary>By its name alone, so that the list outlives a change of version.</summary>
    private EntityHandle To(Assembly assembly) => Once(assembly, () => metadata.AddAssemblyReference(
        metadata.GetOrAddString(assembly.GetName().Name!), new Version(0, 0, 0, 0), default, default, default, default));

    private EntityHandle Once(object named, Func<EntityHandle> add) =>
        known.TryGetValue(named, out var handle) ? handle : known[named] = add();
}
