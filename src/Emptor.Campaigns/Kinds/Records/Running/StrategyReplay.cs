namespace Emptor.Campaigns.Kinds.Records;

/// <summary>A fresh strategy that is told a campaign's purchases and refusals, in their order.</summary>
internal sealed class StrategyReplay(RecordSettings settings, int amendments)
{
    private readonly ILiveStrategy _strategy = settings.NewLearner();
    private int _recordsTold;
    private int _answersTold;

    /// <summary>The number of amendments that its records take account of.</summary>
    public int Amendments => amendments;

    /// <summary>Tells the strategy what it has not heard yet, and returns it.</summary>
    public ILiveStrategy CatchUp(HeldRecords records, int answers)
    {
        while (_recordsTold < records.Held.Count)
        {
            var held = records.Held[_recordsTold];
            _recordsTold++;
            if (!held.IsLeftOut)
            {
                RefuseUntil(held.Answer - 1);
                _strategy.Learn(held.PurchasedRecord);
                _answersTold++;
            }
        }

        RefuseUntil(answers);
        return _strategy;
    }

    /// <summary>A purchase that is erased or left out counts as a refusal.</summary>
    private void RefuseUntil(int answers)
    {
        while (_answersTold < answers)
        {
            _strategy.ReceiveRefusal(default);
            _answersTold++;
        }
    }
}
