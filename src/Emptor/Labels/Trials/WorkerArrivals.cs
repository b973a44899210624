namespace Emptor.Labels;

/// <summary>Brings a market's workers to a buyer, and puts its questions to them.</summary>
internal static class WorkerArrivals
{
    /// <summary>
    /// Workers come for one item at a time, as they do in a campaign, and the buyer has no say in who is next. They
    /// come in a random order, each as often as they have answers on offer, and then all over again.
    /// </summary>
    public static void ComeAndGo(LabelBuyer buyer, AnswerMarket market, Random random)
    {
        var workers = market.DescribeWorkers();
        int[] visits = [.. market.WorkersOfOffers];
        random.Shuffle(visits);

        // The first to come is not alone.
        RecentVisitors<LabelWorker> here =
        [
            .. visits.TakeLast(RecentVisitors<LabelWorker>.Visits).Select(worker => workers[worker]),
        ];
        bool mayBuyMore = true;
        while (mayBuyMore)
        {
            int before = market.Bought.Count;
            foreach (int visitor in visits.TakeWhile(_ => market.Left >= market.LowestPrice))
            {
                if (buyer.AskByThePlan(workers[visitor], here) is { } question)
                {
                    Put(question, buyer, market);
                }

                here.Add(workers[visitor]);
            }

            mayBuyMore = buyer.Replan() || market.Bought.Count > before;
        }
    }

    /// <summary>All workers are always here, and the buyer chooses among them.</summary>
    public static void OnCall(LabelBuyer buyer, AnswerMarket market)
    {
        var workers = market.DescribeWorkers();
        while (buyer.AskBest(workers) is { } question)
        {
            Put(question, buyer, market);
        }
    }

    private static void Put(LabelQuestion question, LabelBuyer buyer, AnswerMarket market)
    {
        var (label, confidence) = market.Buy(question);
        buyer.TakeAnswer(question, label, confidence);
    }
}
