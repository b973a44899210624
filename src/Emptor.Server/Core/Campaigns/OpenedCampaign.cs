using System.Reflection;
using Emptor.Estimates;

namespace Emptor.Server;

/// <summary>
/// The campaign that a request is about: a participant's own, or else the one in the route. A kind's routes take its
/// subclass.
/// </summary>
internal abstract class OpenedCampaign(CampaignModule module, LiveCampaign live, Caller caller)
    : IBindableFromHttpContext<OpenedCampaign>
{
    public CampaignModule Module => module;

    public virtual LiveCampaign Live => live;

    public Caller Caller => caller;

    public Store Store => Live.Store;

    public string Id => Live.Id;

    /// <summary>Its settings at the launch. For what participants read, see <see cref="CurrentWording"/>.</summary>
    public virtual CampaignSettings Settings => Live.Settings;

    public CampaignWording CurrentWording => field ??= Live.CurrentWording();

    /// <summary>Whether the operator opened it, who alone may change it and see who takes part.</summary>
    public bool CallerIsOperator => Caller.Role == Role.Operator;

    public static ValueTask<OpenedCampaign?> BindAsync(HttpContext context, ParameterInfo parameter) =>
        new(Of(context));

    /// <exception cref="RefusalException">There is no such campaign, or the route is for another kind.</exception>
    public static OpenedCampaign Of(HttpContext context, LiveCampaign? live = null)
    {
        var caller = context.Caller() ?? throw new InvalidOperationException("The route names no policy.");
        var registry = context.RequestServices.GetRequiredService<CampaignRegistry>();
        live ??= caller.Campaign is { } own
            ? registry.FindWithPreviews(own)
            : registry.Find(context.GetRouteValue("id") as string ?? "");

        var module = CampaignModule.Of(live.Settings, context);
        if (context.GetEndpoint()?.Metadata.GetMetadata<CampaignModule>() is { } needed && needed != module)
        {
            throw new RefusalException(
                Refusal.WrongProtocol,
                $"This works only in a campaign that buys {needed.Kind.Buys}, and {live.Id} buys {module.Kind.Buys}."
            );
        }

        context.Features.Set(live);
        return module.Open(live, caller);
    }

    /// <summary>The address of its overview. Its other pages lie below it.</summary>
    public string Path() => $"/campaigns/{Id}";

    /// <summary>Its address in the API.</summary>
    public string ApiPath() => $"/v1/campaigns/{Id}";

    public T ReadRoster<T>(Func<Roster, T> read) => Store.Read(db => read(Live.Plan.Roster(db)));

    public virtual Totals ReadTotals() => Store.Read(db => db.Snapshot(Id)).Totals;

    /// <summary>Whether it is connected to a study on a panel.</summary>
    public bool HasStudy() => Store.Read(db => db.FindStudy(Id))?.Id is not null;

    /// <summary>Pauses, resumes or closes it, along with any study on a panel.</summary>
    public async Task<Snapshot> EnterAsync(Phase phase, HttpContext context)
    {
        var snapshot = await (
            phase == Phase.Closed
                ? Live.ChangeAsync(rules => rules.Lifecycle.Close())
                : Live.ChangeAsync(rules => rules.Lifecycle.SetPaused(phase == Phase.Paused))
        );
        await Module.AfterPhaseAsync(this, phase, context);
        return snapshot;
    }

    public virtual async Task<CampaignStatus> ReadStatusAsync() => StatusAt(await Live.ReadAsync());

    /// <summary>Its own number, and any others that are asked for.</summary>
    /// <exception cref="InputException">The query does not fit the campaign.</exception>
    public abstract Task<StatisticsDocument> StatisticsAsync(StatisticQuery query, CancellationToken cancellation);

    /// <summary>Its status, with the counts that only its kind has.</summary>
    public abstract CampaignStatus StatusAt(Snapshot snapshot);
}
