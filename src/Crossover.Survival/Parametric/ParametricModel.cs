namespace Crossover.Survival;

/// <summary>A family of survival curves.</summary>
internal enum ParametricModel
{
    Exponential,
    Weibull,
    Gompertz,
    Lognormal,
    Loglogistic,
    Gamma,

    /// <summary>Prentice's generalised gamma distribution.</summary>
    Gengamma,

    /// <summary>Royston and Parmar's spline of the log cumulative hazard in log time, with one internal knot.</summary>
    Spline1,
    Spline2,
    Spline3,
}

/// <summary>Why a <see cref="ParametricFit"/> has no curve.</summary>
internal enum ParametricFailure
{
    /// <summary>An arm has no event after time 0.</summary>
    NoEvents,

    /// <summary>So many events share a time that two of a spline's knots coincide.</summary>
    TiedKnots,

    /// <summary>The likelihood has no peak: it keeps rising as a parameter runs away, or it is flat in some direction.</summary>
    NoMaximum,
}
