namespace Emptor.Campaigns.Kinds.Labels;

/// <summary>A label campaign's file that has been checked, and what follows from it. Immutable.</summary>
internal sealed class LabelSettings : CampaignSettings
{
    public const string Kind = "labels";

    /// <summary>It sets no price here. Its learner trains the model on the labels.</summary>
    public const string UsualStrategy = "adaptive";

    private Spellings? _classes;

    /// <exception cref="InputException">A setting is wrong. Its field is the exception's setting.</exception>
    public LabelSettings(LabelCampaignFile file, SecondVersionFields? old)
        : base(
            Kind,
            old?.TakeFrom(file) ?? file,
            (old?.Strategy ?? UsualStrategy, old?.LabelBlind ?? false),
            needsFeatures: false
        )
    {
        File = (LabelCampaignFile)base.File with { OfOtherKinds = old?.ByName() };
        var (price, field) = old is null ? (file.Price ?? Money.Zero, "price") : (old.MaxPrice, "maxPrice");

        // Only the budget limits the answers, so the arrivals are as many as can be.
        var terms = CampaignTerms.Read(file, Currency, arrivals: CampaignLimits.Participants, price, field);
        Terms = CampaignTerms.Checked(terms with { MinPrice = price }, Currency);
        file.Pool.Check(Schema.Target);
        ShareClass = file.Pool.Share is { } share ? RequireClass(share, "pool.share") : null;
        var named = file.Pool.Tiers ?? [];
        TierEntry.Check(named, Terms);

        // A share rests on true labels, so somebody must be trusted.
        bool trustsTheUsual = ShareClass is not null && !named.Any(tier => tier.Trusted);
        Tiers = [new TierEntry(TierEntry.UsualName, price, trustsTheUsual), .. named];
        CampaignTexts.Check(file, Schema, otherColumns: file.Pool.Show);
    }

    public override LabelCampaignFile File { get; }

    public override Terms Terms { get; }

    public PoolEntry Pool => File.Pool;

    /// <summary>The class whose share it buys, or null if it buys labels.</summary>
    public int? ShareClass { get; }

    /// <summary>What one answer pays in the usual tier.</summary>
    public Money Price => Terms.MaxPrice;

    /// <summary>The columns that are kept of an item: those that workers see, and the features.</summary>
    public IEnumerable<string> Columns => Pool.Show.Union(Schema.Features.Select(feature => feature.Name));

    /// <summary>The usual tier, and then those of the file.</summary>
    public TierEntry[] Tiers { get; }

    /// <summary>Whether trusted workers get a spot check in the end.</summary>
    public bool PaysForASpotCheck => Tiers.Any(tier => tier.Trusted) && Pool.SpotChecks != 0;

    /// <summary>The tier with a <see cref="TierEntry.StoredName" />.</summary>
    public TierEntry TierOf(string? storedName) => storedName is null ? Tiers[0] : RequireTier(storedName);

    /// <exception cref="InputException">There is no such tier.</exception>
    public TierEntry RequireTier(string name) =>
        Array.Find(Tiers, tier => tier.Name.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase))
        ?? throw new InputException(
            $"The campaign has no tier {Phrase.Quote(name)}. It has {Phrase.List(Tiers.Select(tier => tier.Name))}.",
            "tier"
        );

    /// <exception cref="InputException">A value is absent, or not of its feature's kind.</exception>
    public FeatureVector FeaturesOf(IReadOnlyDictionary<string, string?> item) =>
        HasModel ? Schema.Encoder.Features(Schema.Encoder.Cells(item, needsLabel: false)) : default;

    /// <exception cref="InputException">The label is none of the classes.</exception>
    public int RequireClass(string label, string field)
    {
        _classes ??= new Spellings(Schema.Target.Classes);
        return _classes.Find(label.Trim())
            ?? throw new InputException(
                $"The label {Phrase.Quote(label)} is not one of the classes {Phrase.List(Schema.Target.Classes)}.",
                field
            );
    }
}
