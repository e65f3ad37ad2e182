// A library of which two plugins carry different versions under one name.
#if SECOND
[assembly: System.Reflection.AssemblyVersion("2.0.0.0")]
#else
[assembly: System.Reflection.AssemblyVersion("1.0.0.0")]
#endif

public static class Scale
{
#if SECOND
    public static double Factor() => 2;
#else
    public static double Factor() => 1;
#endif
}
