namespace Emptor.Campaigns.Kinds.Records;

/// <summary>What a new pricing model takes over from the one before, because of lies.</summary>
internal static class ModelSuccession
{
    /// <summary>Fewer records than this that are voided or left out hide no lies from a fit.</summary>
    private const int FewestRemoved = 10;

    private const double RiskKeptAtARefit = 0.93;
    private const double NegligibleRisk = 0.2;

    public static PricingParameters AfterLastModel(RecordCampaign campaign, PricingParameters fitted, bool isAmended)
    {
        var last = campaign.Model.Parameters;
        var parameters = campaign.Settings.ShowsModel && !isAmended ? HidingNewRecords(fitted, last) : fitted;
        bool mayLackLies = campaign.Totals.Voided + campaign.Totals.Reviewed >= FewestRemoved;
        return mayLackLies ? RememberingLies(parameters, last) : parameters;
    }

    /// <summary>
    /// Enough purchases stand between two shown models, but lies and copies hide nobody. So the last weights stay until
    /// enough records that are believed do.
    /// </summary>
    private static PricingParameters HidingNewRecords(PricingParameters fitted, PricingParameters last)
    {
        bool differsByFew =
            fitted.Believed - last.Believed is { } change
            && Math.Abs(change) < RecordSettings.RecordsBetweenShownModels;
        return differsByFew
            ? fitted with
            {
                Model = last.Model,
                ResidualScale = last.ResidualScale,
                Believed = last.Believed,
            }
            : fitted;
    }

    /// <summary>
    /// A fit no longer sees the lies that the operator has taken out, though more liars are still to come. So the risk
    /// of lies only fades.
    /// </summary>
    private static PricingParameters RememberingLies(PricingParameters fitted, PricingParameters last)
    {
        double remembered = RiskKeptAtARefit * last.LieRisk;
        return remembered > Math.Max(NegligibleRisk, fitted.LieRisk)
            ? fitted with
            {
                LieRisk = remembered,
                PaysMore = last.PaysMore,
            }
            : fitted;
    }
}
