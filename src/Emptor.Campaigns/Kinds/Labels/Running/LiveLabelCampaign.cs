using Emptor.Campaigns.Rules;
using Emptor.Campaigns.Storage;

namespace Emptor.Campaigns.Running;

/// <summary>A label campaign's pool in this process. Thread-safe.</summary>
internal sealed class LivePool
{
    public LivePool(Store store, CampaignPlan plan, Action<Exception> report)
    {
        Loader = new PoolLoader(store, plan);
        Adviser = new PoolAdviser(Loader, plan, report);
        Model = new PoolModel(Adviser, plan);
    }

    public PoolLoader Loader { get; }

    public PoolAdviser Adviser { get; }

    public PoolModel Model { get; }

    /// <summary>What exports call a worker. It says nothing of who they are.</summary>
    public static string NameOfWorker(int number) => $"worker-{Phrase.Number(number)}";
}
