namespace Emptor.Campaigns.Rules;

/// <summary>Picks a worker's next item from the latest advice.</summary>
internal static class ItemChoice
{
    /// <summary>
    /// A new worker is checked more often, so that a careless one is found before they have cost much.
    /// </summary>
    private const int AnswersAsNewcomer = 40;
    private const double NewcomersFactor = 5;
    private const double MostCheckShare = 0.5;

    /// <summary>The item, or else whether one may come free.</summary>
    public static (int? Item, bool MayComeFree) Choose(this Campaign campaign, int invite, PoolAdvice advice)
    {
        var seen = campaign.Pool.Find(invite)?.Seen ?? [];
        int[] toAsk = advice.Order?.ToAsk ?? [];
        int? item = campaign.Pool.FirstFreeItem(advice, toAsk, seen);
        if (item is null)
        {
            bool adviceIsOld =
                advice.Items < campaign.Totals.Items || advice.Answers < campaign.Totals.Balance.Answers();
            return (null, adviceIsOld || !toAsk.All(seen.Contains));
        }

        // A check is made only while there is work to go with it.
        var checks = campaign.IsTimeToCheck(invite, turn: seen.Count + 1) ? advice.Order?.ToCheckWith ?? [] : [];
        return (checks.Where(check => !seen.Contains(check)).DefaultIfEmpty(item.Value).First(), false);
    }

    /// <summary>An item waits for the next fit after each answer, since that answer may have settled it.</summary>
    private static int? FirstFreeItem(this PoolState pool, PoolAdvice advice, int[] toAsk, HashSet<int> seen)
    {
        int first = ReferenceEquals(pool.FirstFree.Advice, advice) ? pool.FirstFree.Place : 0;
        while (first < toAsk.Length && pool.IsBusy(toAsk[first], advice.Events))
        {
            first++;
        }

        pool.FirstFree = (advice, first);
        foreach (int item in toAsk.AsSpan(first))
        {
            if (!seen.Contains(item) && !pool.IsBusy(item, advice.Events))
            {
                return item;
            }
        }

        return null;
    }

    /// <summary>
    /// It follows from the campaign's secret, so a worker cannot tell which of their items are checks.
    /// </summary>
    private static bool IsTimeToCheck(this Campaign campaign, int invite, int turn)
    {
        bool isNewcomer = (campaign.Pool.Find(invite)?.Answers ?? 0) < AnswersAsNewcomer;
        double share = campaign.Settings.Pool.CheckShare * (isNewcomer ? NewcomersFactor : 1);

        // The secret is published in the end. With the invite's own number, the checks would then show who is who.
        long seed = BitConverter.DoubleToInt64Bits(campaign.Plan.Secret.For(campaign.Pool.NumberOf(invite)).Main);
        return new SeededRandom(seed, turn).NextDouble() < Math.Min(share, MostCheckShare);
    }
}
