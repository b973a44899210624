using Emptor.Campaigns.Kinds.Labels;
using Emptor.Files.Tables;
using Emptor.Labels;

namespace Emptor.Server.Kinds.Labels;

/// <summary>What looks like a slip in a new label campaign, or may surprise its operator.</summary>
internal static class PoolWarnings
{
    /// <param name="settings">The campaign.</param>
    /// <param name="items">The number of its items.</param>
    public static IEnumerable<Notice> Of(LabelSettings settings, int items)
    {
        var classes = new Spellings(settings.Schema.Target.Classes);
        foreach (var feature in settings.File.Features.Where(feature => settings.Pool.Show.Contains(feature.Column)))
        {
            if (feature.Categories is [_, ..] values && values.All(value => classes.Find(value) is not null))
            {
                yield return new Notice(
                    $"Workers will see {Phrase.Quote(feature.Column)}, whose values are all classes. "
                        + "It may give the answer away."
                );
            }
        }

        if (settings.Tiers[0].Trusted)
        {
            yield return new Notice(
                "The share takes each answer at the usual price as true, so invite only workers whom you trust."
            );
        }

        var terms = new CheckTerms(
            settings.File.Budget,
            Math.Max(1, items),
            Count: null,
            settings.ShareClass is not null,
            Price: null
        );
        foreach (var tier in settings.Tiers)
        {
            string name = Phrase.Quote(tier.Name);
            if (!tier.Trusted && !terms.HasOtherWorkFor(new LabelWorker(tier.Name, tier.Price)))
            {
                yield return new Notice(
                    $"The tier {name} will get no items. For a share, "
                        + "an untrusted tier must be able to label the whole pool for a quarter of the budget."
                );
            }
            else if (tier.Machine)
            {
                yield return new Notice(
                    $"The tier {name} is for machines: it counts against the budget, and goes into no payout."
                );
            }
        }
    }
}
