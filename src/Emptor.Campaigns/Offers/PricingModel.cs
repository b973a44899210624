using Emptor.Campaigns.Journal;
using Emptor.Campaigns.Settings;
using Emptor.Learning;
using Emptor.Pricing;

namespace Emptor.Campaigns.Offers;

/// <summary>A published model as it is stored: a lesson, and the rule that offers under it price by.</summary>
internal sealed record StoredModel(
    PriceRule Rule,
    float[] Parameters,
    bool ScoresAreLogOdds,
    double Offset,
    double Evidence,
    double Spread,
    double? Suspicion = null)
{
    public static StoredModel Of(Lesson lesson, PriceRule rule) => new(
        rule,
        lesson.Model.Parameters.ToArray(),
        lesson.Model.ScoresAreLogOdds,
        lesson.Model.Offset,
        lesson.Evidence,
        lesson.Spread,
        lesson.Suspicion > 0 ? lesson.Suspicion : null);
}

/// <summary>A published model, ready to price by. Immutable.</summary>
internal sealed class PricingModel(CampaignSettings settings, StoredModel stored)
{
    private ModelDocument? _document;

    public Lesson Lesson { get; } = new(
        new LinearModel(settings.Problem.Dimension, settings.Problem.Outputs, stored.Parameters)
        {
            ScoresAreLogOdds = stored.ScoresAreLogOdds,
            Offset = stored.Offset,
        },
        stored.Evidence,
        stored.Spread,
        stored.Suspicion ?? 0);

    public Menu Menu(DrawnLevel main, DrawnLevel floor, Money cap) =>
        stored.Rule.Menu(main, floor, cap, settings.Terms.PriceStep, Lesson.Model, settings.Problem);

    /// <summary>An offer as its seller gets it.</summary>
    public MenuDocument Show(Offered offered, DateTime expiresAt) => new(
        MenuDocument.LatestVersion,
        settings.Currency.Code,
        settings.Terms.PriceStep,
        offered.Cap,
        offered.Ceiling,
        expiresAt,
        offered.Main,
        offered.Floor,
        stored.Rule,
        _document ??= ModelJson.ToDocument(new Model(settings.Schema, Lesson.Model)));
}
