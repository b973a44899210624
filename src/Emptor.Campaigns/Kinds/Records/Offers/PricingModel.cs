namespace Emptor.Campaigns.Kinds.Records;

/// <summary>
/// A published model as it is stored: its pricing parameters, and the rule that offers under it price by.
/// </summary>
internal sealed record StoredModel(
    PriceRule Rule,
    float[] Parameters,
    bool ScoresAreLogOdds,
    double Offset,
    double Evidence,
    double Spread,
    double? Suspicion = null,
    double? LieRisk = null,
    bool? PaysMore = null,
    int? Believed = null
)
{
    /// <summary>
    /// The model's hash stays in the journal. The salt goes with the model, so that the hash cannot confirm a guess at
    /// an erased record.
    /// </summary>
    public string? Salt { get; init; }

    /// <summary>
    /// With free text, the weights are rounded and stand here, and the parameters are only the intercepts.
    /// </summary>
    public PackedWeights? Packed { get; init; }

    public static StoredModel Of(PricingParameters parameters, PriceRule rule, bool packsWeights) =>
        new(
            rule,
            parameters.Model.Parameters[(packsWeights ? parameters.Model.Shape.WeightCount : 0)..].ToArray(),
            parameters.Model.ScoresAreLogOdds,
            parameters.Model.Offset,
            parameters.CostDependence,
            parameters.ResidualScale,
            parameters.PilotMismatch > 0 ? parameters.PilotMismatch : null,
            parameters.LieRisk > 0 ? parameters.LieRisk : null,
            parameters.PaysMore ? true : null,
            parameters.Believed
        )
        {
            Salt = Keys.NewSalt(),
            Packed = packsWeights ? PackedWeights.Of(parameters.Model) : null,
        };

    public PricingParameters ToParameters(LearningProblem problem)
    {
        float[] all = [.. Packed?.Unpack().SelectMany(weights => weights) ?? [], .. Parameters];
        var model = new LinearModel(problem.Dimension, problem.Outputs, all)
        {
            ScoresAreLogOdds = ScoresAreLogOdds,
            Offset = Offset,
        };
        return new PricingParameters(model, Evidence, Spread)
        {
            PilotMismatch = Suspicion ?? 0,
            LieRisk = LieRisk ?? 0,
            PaysMore = PaysMore is true,
            Believed = Believed,
        };
    }
}

/// <summary>A published model, ready to price by. Immutable.</summary>
internal sealed class PricingModel(RecordSettings settings, StoredModel stored)
{
    private ModelDocument? _document;

    public PricingParameters Parameters { get; } = stored.ToParameters(settings.Problem);

    private Terms Terms => settings.Terms;

    public Menu Menu(DrawnLevel main, DrawnLevel floor, Money cap) =>
        stored.Rule.Menu(main, floor, cap, Terms.PriceStep, Parameters.Model, settings.Problem, Terms.MinPrice);

    /// <summary>An offer as its seller gets it.</summary>
    public MenuDocument Show(Offered offered, DateTime expiresAt)
    {
        _document ??= ToDocument();
        Money? minPrice = Terms.MinPrice > Money.Zero ? Terms.MinPrice : null;
        return new MenuDocument(
            MenuDocument.VersionFor(settings.Schema, minPrice, isSealed: offered.Seal is not null),
            settings.Currency.Code,
            Terms.PriceStep,
            offered.Cap,
            offered.Ceiling,
            expiresAt,
            offered.Main with
            {
                Points = null,
            },
            offered.Floor,
            stored.Rule,
            _document,
            minPrice,
            stored.Packed
        );
    }

    private ModelDocument ToDocument()
    {
        var document = ModelJson.ToDocument(new Model(settings.Schema, Parameters.Model));
        return stored.Packed is null ? document : document with { Weights = [] };
    }
}
