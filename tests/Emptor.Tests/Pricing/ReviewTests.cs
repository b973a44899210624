namespace Emptor.Tests.Pricing;

public class ReviewTests
{
    /// <summary>Buys every row of a table, at no cost, and reviews the purchases.</summary>
    private static Review Of(int questions, Func<int, int, double> answer, Func<int, string> label)
    {
        const int Rows = 200;
        var columns = Enumerable
            .Range(0, questions)
            .Select(q => Column.Numbers($"q{q}", [.. Enumerable.Range(0, Rows).Select(row => answer(row, q))]));
        var labels = Column.Categories("label", [.. Enumerable.Range(0, Rows).Select(label)]);
        var (schema, records) = new Dataset(new Table([.. columns, labels]), new() { Label = "label" }).Encode();
        var buyer = new Buyer(Strategies.Naive(), LearningProblem.From(schema, records), Budget(Rows, Rows));
        var purchases = records.Select(record => buyer.Settle(buyer.Post(new Draw(1, 1)), record, Money.Zero)).ToList();
        return Review.Of(schema, buyer.Terms, purchases);
    }

    private static int[] With(Review review, DoubtReason reason) =>
        [.. review.Doubts.Index().Where(doubt => doubt.Item.Reasons.Contains(reason)).Select(doubt => doubt.Index)];

    [Fact]
    public void One_answer_down_a_grid_is_flagged_even_after_a_true_age()
    {
        var random = new SeededRandom(1);
        var review = Of(
            12,
            (row, q) =>
                q == 0 ? 20 + row
                : row is 5 or 50 ? 3
                : random.Next(1, 6),
            row => $"{row % 2}"
        );
        Assert.Equal([5, 50], With(review, DoubtReason.StraightLine));
        Assert.Equal([5, 50], review.Doubts.Index().Where(doubt => doubt.Item.IsFlagged).Select(doubt => doubt.Index));
        Assert.False(review.LiesSeemCommon);
    }

    [Fact]
    public void No_to_every_symptom_is_not()
    {
        var random = new SeededRandom(1);
        var review = Of(12, (_, _) => random.Next(10) == 0 ? 1 : 0, row => $"{row % 2}");
        Assert.DoesNotContain(review.Doubts, doubt => doubt.IsFlagged);
    }

    [Fact]
    public void A_lone_wrong_label_is_the_most_doubtful()
    {
        var review = Of(1, (row, _) => row, row => row < 100 && row != 10 ? "low" : "high");
        Assert.Equal(10, review.Doubts.Index().MaxBy(doubt => doubt.Item.Chance).Index);
        Assert.Equal([DoubtReason.UnlikelyLabel], review.Doubts[10].Reasons);
        Assert.False(review.LiesSeemCommon);
    }
}
