using Emptor.Campaigns.Rules;

namespace Emptor.Campaigns.Running;

/// <summary>
/// Refits the model that sets prices, from the stored purchases and never on a seller's path. Thread-safe.
/// </summary>
internal sealed class Trainer(PurchaseLoader purchases, CampaignPlan plan)
{
    private readonly Lock _fitting = new();
    private StrategyReplay? _replay;

    /// <summary>
    /// Learns from the purchases so far, starting from the last fit unless a record has been erased since.
    /// </summary>
    public Refit Refit()
    {
        lock (_fitting)
        {
            var (records, _) = purchases.Load();
            var replay = _replay;
            if (replay is null || replay.Erasures != records.Erasures)
            {
                replay = new StrategyReplay(plan.Settings, records.Erasures);
            }

            // If the fit fails, the next one starts afresh.
            _replay = null;
            var parameters = replay.CatchUp(records, answers: 0).FitParameters();
            _replay = replay;
            return new Refit(parameters, records.Through, records.Erasures);
        }
    }
}
