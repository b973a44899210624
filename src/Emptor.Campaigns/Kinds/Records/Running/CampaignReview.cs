namespace Emptor.Campaigns.Kinds.Records;

/// <summary>A held record with the doubt about it.</summary>
/// <param name="Purchase">The purchase's number.</param>
/// <param name="Doubt">How doubtful it is, and why.</param>
/// <param name="IsLeftOut">Whether the operator has left it out of the model.</param>
/// <param name="CopyOf">The number of the purchase that it copies, if any.</param>
internal sealed record ReviewedPurchase(int Purchase, Doubt Doubt, bool IsLeftOut, int? CopyOf);

/// <summary>The review of all the records that a campaign holds, those that are left out too. Thread-safe.</summary>
internal sealed class CampaignReview
{
    /// <summary>Nobody reads and answers a question in less time than this.</summary>
    private const double LeastSecondsAQuestion = 1;

    private readonly Review _review;
    private readonly Lazy<ReviewedPurchase[]> _mostDoubtfulFirst;

    public CampaignReview(RecordSettings settings, HeldRecords records)
    {
        HeldRecord[] held = [.. records.Held];
        int questions = settings.Schema.Encoder.Columns.Count + settings.Attention.Count;
        Records = records;
        _review = new Review(
            settings.Schema,
            settings.Problem,
            Array.ConvertAll(held, record => record.PurchasedRecord),
            settings.FavoursMistakes,
            row => SignsOf(held[row], questions)
        );
        _mostDoubtfulFirst = new(() => [.. held.Select(Describe).OrderByDescending(one => one.Doubt.Chance)]);

        ReviewedPurchase Describe(HeldRecord record, int row)
        {
            int? copyOf = _review.OriginalOf(row) is { } original ? held[original].Purchase : null;
            return new ReviewedPurchase(record.Purchase, _review.Doubts[row], record.IsLeftOut, copyOf);
        }
    }

    public HeldRecords Records { get; }

    public bool LiesSeemCommon => _review.LiesSeemCommon;

    /// <summary>
    /// The first use scores every record, which takes far longer than finding whether lies are common.
    /// </summary>
    public IReadOnlyList<ReviewedPurchase> MostDoubtfulFirst => _mostDoubtfulFirst.Value;

    private static IEnumerable<DoubtReason> SignsOf(HeldRecord record, int questions)
    {
        if (record.FailedAttention)
        {
            yield return DoubtReason.FailedAttention;
        }

        if (record.Seconds < LeastSecondsAQuestion * questions)
        {
            yield return DoubtReason.Rushed;
        }
    }
}
