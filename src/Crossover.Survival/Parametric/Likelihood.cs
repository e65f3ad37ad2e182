namespace Crossover.Survival;

/// <summary>
/// A parametric model's log-likelihood in the optimiser's own parameters, theta. The first of them is always the intercept, which a
/// treatment effect adds to.
/// </summary>
internal abstract class Likelihood(int size)
{
    public int Size { get; } = size;

    /// <summary>The log-likelihood, or −∞ where theta gives no curve.</summary>
    /// <param name="theta">Where to evaluate it.</param>
    /// <param name="gradient">Receives the first derivatives.</param>
    /// <param name="information">Receives minus the second derivatives, in the lower triangle, row by row.</param>
    public abstract double Evaluate(ReadOnlySpan<double> theta, Span<double> gradient, Span<double> information);

    /// <summary>The share of a step that is safe to try; 0 once theta has run away.</summary>
    public virtual double Reach(ReadOnlySpan<double> theta, ReadOnlySpan<double> step) => 1;
}

/// <summary>Two arms that share every parameter, and a last one that adds to the experimental arm's intercept.</summary>
internal sealed class JointLikelihood(Likelihood control, Likelihood experimental) : Likelihood(control.Size + 1)
{
    public override double Evaluate(ReadOnlySpan<double> theta, Span<double> gradient, Span<double> information)
    {
        var shared = control.Size;
        Span<double> shifted = [.. theta[..shared]];
        shifted[0] += theta[shared];
        Span<double> treatedGradient = stackalloc double[shared];
        Span<double> treated = stackalloc double[shared * shared];
        Span<double> untreated = stackalloc double[shared * shared];
        var value = control.Evaluate(theta[..shared], gradient, untreated) + experimental.Evaluate(shifted, treatedGradient, treated);
        for (var i = 0; i < shared; i++)
        {
            gradient[i] += treatedGradient[i];
            information[shared * Size + i] = treated[i * shared];
            for (var j = 0; j <= i; j++)
            {
                information[i * Size + j] = untreated[i * shared + j] + treated[i * shared + j];
            }
        }

        gradient[shared] = treatedGradient[0];
        information[shared * Size + shared] = treated[0];
        return value;
    }

    public override double Reach(ReadOnlySpan<double> theta, ReadOnlySpan<double> step) => control.Reach(theta, step);
}
