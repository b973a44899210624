using System.Text.Json.Serialization;
using static Emptor.Campaigns.FieldCheck;

namespace Emptor.Campaigns.Kinds.Labels;

/// <summary>One kind of worker, with their price.</summary>
/// <param name="Name">What invitations call it.</param>
/// <param name="Price">What one answer costs.</param>
/// <param name="Trusted">Whether its answers are taken as true. Its workers also answer the spot check.</param>
/// <param name="Machine">
/// Whether its workers are programs. Their price may be a fraction of a cent, or nothing. It counts against the budget,
/// has no fee, and goes into no payout.
/// </param>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record TierEntry(string Name, Money Price, bool Trusted = false, bool Machine = false)
{
    /// <summary>The tier of the workers at the campaign's own price.</summary>
    public const string UsualName = "usual";

    /// <summary>What the store and the journal call it. The usual tier has no name there.</summary>
    public string? StoredName() => Name == UsualName ? null : Name;

    /// <summary>Such as "expert: 1.00 USD, trusted".</summary>
    public string Describe(Currency currency) =>
        $"{Name}: {currency.Exactly(Price).Show(Price)}{(Trusted ? ", trusted" : "")}{(Machine ? ", a machine" : "")}";

    /// <exception cref="InputException">A tier is wrong.</exception>
    public static void Check(TierEntry[] tiers, Terms terms)
    {
        const string Field = "pool.tiers";
        Require(
            tiers.Length <= LabelLimits.Tiers && tiers.All(tier => tier is not null),
            Field,
            $"up to {LabelLimits.Tiers} tiers"
        );
        HashSet<string> names = new(StringComparer.OrdinalIgnoreCase) { UsualName };
        foreach (var tier in tiers)
        {
            string name = Phrase.Quote(tier.Name);
            Require(
                IsName(tier.Name),
                Field,
                $"named with up to {LabelLimits.TierNameLength} letters, digits, dots, hyphens and underscores, "
                    + $"unlike {name}"
            );
            Require(
                names.Add(tier.Name),
                Field,
                $"named differently from each other and from '{UsualName}', unlike {name}"
            );
            bool isPayable = tier.Price > Money.Zero && tier.Price.IsMultipleOf(terms.PriceStep);
            Require(
                tier.Price <= Money.Limit && (tier.Machine ? tier.Price >= Money.Zero : isPayable),
                Field,
                $"priced at a positive multiple of {terms.PriceStep}, unless it is a machine's, and {name} is not"
            );
        }
    }

    private static bool IsName(string name) =>
        name.Length is > 0 and <= LabelLimits.TierNameLength
        && name.All(character => char.IsLetterOrDigit(character) || character is '.' or '-' or '_');
}
