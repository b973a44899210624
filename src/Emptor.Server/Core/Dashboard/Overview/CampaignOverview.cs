namespace Emptor.Server;

/// <summary>The figures that the overview of any campaign shows.</summary>
internal class CampaignOverview(OpenedCampaign campaign, Snapshot snapshot)
{
    public virtual OpenedCampaign Campaign { get; } = campaign;

    public CampaignStatus Status { get; } = campaign.StatusAt(snapshot);

    /// <summary>The batches of payments, which only the operator sees.</summary>
    public IReadOnlyList<PayoutDocument> Payouts { get; } = campaign.CallerIsOperator ? campaign.Payouts() : [];

    /// <summary>Whether it is connected to a study on Prolific.</summary>
    public bool HasStudy { get; } = campaign.HasStudy();

    /// <summary>A number that grows whenever the page would change.</summary>
    public required long Revision { get; init; }

    /// <summary>Whether a newer figure is being worked out.</summary>
    public required bool IsPending { get; init; }
}
