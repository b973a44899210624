using Emptor.Campaigns.Settings;
using Emptor.Pricing;

namespace Emptor.Campaigns.Running;

/// <summary>A fresh strategy that is told a campaign's purchases and refusals, in their order.</summary>
internal sealed class StrategyReplay(CampaignSettings settings, int erasures)
{
    private readonly ILiveStrategy _strategy = settings.NewStrategy(settings.Terms);
    private int _held;
    private int _answers;

    /// <summary>The number of erasures that its records take account of.</summary>
    public int Erasures => erasures;

    /// <summary>Tells the strategy what it has not heard yet, and returns it.</summary>
    public ILiveStrategy CatchUp(HeldRecords records, int answers)
    {
        for (; _held < records.Held.Count; _held++, _answers++)
        {
            var (answer, purchased) = records.Held[_held];
            RefuseUntil(answer - 1);
            _strategy.Learn(purchased);
        }

        RefuseUntil(answers);
        return _strategy;
    }

    /// <summary>An erased purchase counts as a refusal.</summary>
    private void RefuseUntil(int answers)
    {
        for (; _answers < answers; _answers++)
        {
            _strategy.ReceiveRefusal(default);
        }
    }
}
