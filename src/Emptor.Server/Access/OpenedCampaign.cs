using System.Reflection;
using Emptor.Campaigns.Journal;
using Emptor.Campaigns.Running;
using Emptor.Campaigns.Settings;
using Emptor.Campaigns.Storage;

namespace Emptor.Server.Access;

/// <summary>The campaign that a request is about: a seller's own, or else the one in the route.</summary>
internal sealed record OpenedCampaign(LiveCampaign Live, Caller Caller, Store Store)
    : IBindableFromHttpContext<OpenedCampaign>
{
    public string Id => Live.Id;

    /// <summary>Its settings at the launch. For what sellers read, see <see cref="CurrentWording"/>.</summary>
    public CampaignSettings Settings => Live.Settings;

    public CampaignWording CurrentWording => field ??= Live.CurrentWording();

    /// <summary>Its file, with the wording that is in force.</summary>
    public CampaignFile CurrentFile => CurrentWording.ApplyTo(Settings.File);

    public Totals ReadTotals() => Store.Read(db => db.Snapshot(Id)).Totals;

    /// <summary>Whether it is connected to a study on Prolific.</summary>
    public bool HasStudy() => Store.Read(db => db.FindStudy(Id))?.Id is not null;

    /// <summary>Whether the operator opened it, who alone may change it and see who its sellers are.</summary>
    public bool CallerIsOperator => Caller.Role == Role.Operator;

    public static ValueTask<OpenedCampaign?> BindAsync(HttpContext context, ParameterInfo parameter) =>
        new(Of(context));

    /// <exception cref="RefusalException">There is no such campaign.</exception>
    public static OpenedCampaign Of(HttpContext context)
    {
        var caller = context.Caller() ?? throw new InvalidOperationException("The route names no policy.");
        var registry = context.RequestServices.GetRequiredService<CampaignRegistry>();
        var live = caller.Campaign is { } own
            ? registry.FindWithPreviews(own)
            : registry.Find(context.GetRouteValue("id") as string ?? "");
        CampaignKind.Require(context, live.Settings);
        var opened = new OpenedCampaign(live, caller, registry.Store);
        context.Features.Set(opened);
        return opened;
    }
}
