namespace Emptor.Campaigns.Kinds.Records;

/// <summary>A price for every possible record. The seller works out their own, and shows it to nobody.</summary>
/// <param name="Version">
/// The version of the pricing formulas. A menu of version 3 prices only the sealed record. Version 4 has free text,
/// times or select-all questions, under any protocol.
/// </param>
/// <param name="Currency">The ISO 4217 code.</param>
/// <param name="PriceStep">Prices round down to a multiple of this.</param>
/// <param name="Cap">The limit on prices that was set before the draw.</param>
/// <param name="Ceiling">The most that this menu pays for any record.</param>
/// <param name="ExpiresAt">After this the offer counts as refused.</param>
/// <param name="Main">The first lottery's draw and level.</param>
/// <param name="Floor">The second's. A record's price is the higher of the two.</param>
/// <param name="Rule">Each lottery's tail and worth.</param>
/// <param name="Model">The model that scores a record.</param>
/// <param name="MinPrice">A record whose price would be lower gets no offer. Version 1 lacks it.</param>
/// <param name="PackedWeights">With free text: the model's weights, whose own list is then empty.</param>
internal sealed record MenuDocument(
    int Version,
    string Currency,
    Money PriceStep,
    Money Cap,
    Money Ceiling,
    DateTime ExpiresAt,
    DrawnLevel Main,
    DrawnLevel Floor,
    PriceRule Rule,
    ModelDocument Model,
    Money? MinPrice = null,
    PackedWeights? PackedWeights = null
)
{
    public const int LatestVersion = 4;

    /// <summary>The earliest version that prices such a menu rightly, so that older clients refuse no other.</summary>
    public static int VersionFor(Schema schema, Money? minPrice, bool isSealed)
    {
        if (!schema.HasOnlyFirstKinds)
        {
            return 4;
        }

        if (isSealed)
        {
            return 3;
        }

        return minPrice is null ? 1 : 2;
    }

    /// <summary>The price of a record, or zero if it would be below the min price.</summary>
    /// <exception cref="InputException">The record does not fit, or the menu is from a later version.</exception>
    public Money Price(IReadOnlyDictionary<string, string?> record) => Pricer()(record);

    /// <summary>The same for many records, with the model read only once.</summary>
    public Func<IReadOnlyDictionary<string, string?>, Money> Pricer()
    {
        if (Version > LatestVersion)
        {
            throw new InputException(
                $"The menu has version {Version}, and this Emptor prices up to {LatestVersion}. Upgrade Emptor."
            );
        }

        var model = ModelJson.Read(
            Model with
            {
                Weights = PackedWeights?.Unpack() ?? Model.Weights,
            },
            needsFeatures: false
        );
        var problem = LearningProblem.From(model.Schema, []);
        var menu = Rule.Menu(Main, Floor, Cap, PriceStep, model.Hypothesis, problem, MinPrice ?? Money.Zero);
        return record => Money.Min(Ceiling, menu.Price(model.Schema.Encode(record)));
    }
}
