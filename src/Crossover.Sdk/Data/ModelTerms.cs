namespace Crossover.Sdk;

/// <summary>Which of the plan's lists of columns a model takes.</summary>
[Flags]
public enum ModelColumns
{
    None = 0,
    Covariates = 1,
    Confounders = 2,

    /// <summary>The strata, as one factor for each column.</summary>
    Strata = 4,

    All = Covariates | Confounders | Strata,
}

/// <summary>Turns the plan's columns into the terms of a model, and deals with their missing values.</summary>
public sealed class ModelTerms
{
    private readonly Sample sample;
    private readonly Variable[] variables;

    internal ModelTerms(Sample sample, Variable[] variables) => (this.sample, this.variables) = (sample, variables);

    internal bool IsEmpty => variables.Length == 0;

    internal bool HasMissing => Array.Exists(variables, variable => variable.HasMissing);

    /// <summary>The patients who have every value. If some do not, the analysis fails, unless the plan says <c>missing: drop</c>.</summary>
    /// <param name="patients">Those whom the model would take.</param>
    /// <param name="model">The model in words, for the message: "stage one".</param>
    /// <param name="intervals">The first and last of a patient's intervals that the model reads. By default it is the first alone.</param>
    public Patient[] Complete(Patient[] patients, string model, Func<Patient, (int First, int Last)>? intervals = null)
    {
        if (!HasMissing)
        {
            return patients;
        }

        var complete = Array.FindAll(patients, patient => !Array.Exists(variables, variable => Lacks(patient, variable)));
        if (complete.Length == patients.Length || (sample.IsReplicate && complete.Length > 0))
        {
            return complete;
        }

        var gaps = string.Join("; ", variables
            .Select(variable => (variable.Name, Patients: patients.Distinct().Where(patient => Lacks(patient, variable)).ToArray()))
            .Where(gap => gap.Patients.Length > 0)
            .Select(gap => $"`{gap.Name}` for {Words.Patients(gap.Patients)}"));
        if (sample.Get(CommonOptions.Missing) != "drop")
        {
            throw new AnalysisException(
                "missing-values", $"Values are missing in {model}: {gaps}. Fill them in, leave the column out, or set `missing: drop`.");
        }

        if (complete.Length == 0)
        {
            throw new AnalysisException("missing-values", $"No patient has every value for {model}: {gaps}. Leave the column out.");
        }

        var all = patients.Distinct().Count();
        sample.Warn(
            "missing-dropped",
            $"{all - complete.Distinct().Count()} of {all} patients were left out of {model} for missing values: {gaps}. "
            + "That biases the result if they differ from the rest. Try it again with the values imputed.",
            subject: model);
        return complete;

        bool Lacks(Patient patient, Variable variable)
        {
            var (first, last) = intervals?.Invoke(patient) ?? (0, 0);
            return variable.HasMissing && Enumerable.Range(first, last - first + 1).Any(k => double.IsNaN(variable.Value(patient, k)));
        }
    }

    /// <summary>The terms, with a value for each row. A factor gives an indicator for each level but its first.</summary>
    /// <param name="rows">Each row's patient.</param>
    /// <param name="intervals">
    /// For each row, which of the patient's intervals has the confounders' values. By default it is the first.
    /// </param>
    public Term[] At(ReadOnlySpan<Patient> rows, ReadOnlySpan<int> intervals = default)
    {
        var terms = new List<Term>();
        foreach (var variable in variables)
        {
            variable.AddTerms(terms, rows, intervals);
        }

        return [.. terms];
    }
}
