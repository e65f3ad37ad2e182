using Crossover.Host.Drafts;
using Crossover.Web.Pages;

namespace Crossover.Web.Drafting;

/// <summary>Says what the files and their columns mean, starting from the guesses of <c>init</c>.</summary>
internal static class ColumnsPage
{
    public static async Task<Page> ShowAsync(DraftVisit draft)
    {
        var review = await draft.ReviewAsync();
        var lead = review.Draft.Guesses.Count > 0
            ? "Crossover has guessed from the columns' names and values. Check each guess, above all the arms, the event and the unit."
            : "As the plan has them.";
        var form = FormOf(review).Draw(draft.Link("columns"), $"""
            <button class="button primary" data-busy="Checking…">Save and check the data</button>
            <a href="{draft.Link("plan")}">Edit the plan as text</a>
            """);
        return draft.Page(review.Draft, Step.Columns, "What the columns mean", $"{lead}", form);
    }

    public static async Task<IResult> SaveAsync(DraftVisit draft) =>
        draft.GoTo(await FormOf(await draft.ReviewAsync()).SaveAsync(draft) ? "data" : "columns");

    private static PlanForm FormOf(DraftReview review)
    {
        var plan = review.Draft.Keys;
        FieldSet naming = new("The study",
        [
            Field.For(PlanPath.Root / "study", plan, "Name") with
            {
                Hint = "The name of its record. Each run of this name adds a version to it.",
            },
            Field.For(PlanPath.Root / "title", plan, "Title") with { Hint = "Optional. It heads the report." },
        ]);
        return new PlanForm(review, [naming, .. new ColumnFields(review).Sets()], problem => !problem.ConcernsMethods);
    }
}
