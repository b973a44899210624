using Emptor.Campaigns.Kinds.Labels;

namespace Emptor.Server.Kinds.Labels;

/// <summary>Reads the posted forms for a label campaign's file.</summary>
internal static class PoolForm
{
    /// <summary>The form's fields for the label have this number.</summary>
    public const int LabelCell = 0;

    public static LabelCampaignFile WithWording(this LabelCampaignFile file, Form form)
    {
        string label = file.Label.Column;
        Dictionary<string, string> questions = new(file.Questions)
        {
            [label] = form.Text("question") ?? ColumnName.InWords(label),
        };
        foreach (var (place, column) in file.Pool.Show.Index())
        {
            if (
                form.Text($"heading{place}") is { } heading
                && (questions.ContainsKey(column) || heading != ColumnName.InWords(column))
            )
            {
                questions[column] = heading;
            }
        }

        var ofLabel = new FormEntry { Help = form.Text("help") }.WithChoices(form, LabelCell, ClassesOf(file));
        var entries = (file.Form ?? []).Where(entry => entry.Key != label).ToDictionary();
        if (!ofLabel.IsEmpty())
        {
            entries[label] = ofLabel;
        }

        return file.WithIntroduction(form) with
        {
            Questions = questions,
            Form = entries.Count > 0 ? entries : null,
        };
    }

    /// <summary>The budget, the prices and the tiers.</summary>
    public static LabelCampaignFile WithMoney(this LabelCampaignFile file, Form form)
    {
        TierEntry[] tiers =
        [
            .. Enumerable.Range(0, LabelLimits.Tiers).Select(place => ReadTier(form, place)).OfType<TierEntry>(),
        ];
        var edited = file.WithBudget(form);
        return edited with
        {
            Version = CampaignFile.LatestVersion,
            OfOtherKinds = null,
            Price = form.Amount("price") ?? default,
            PriceStep = edited.Currency == file.Currency ? file.PriceStep : null,
            Pool = file.Pool with { Tiers = tiers is [] ? null : tiers },
        };
    }

    /// <summary>What is bought, when an item is settled, and how workers get in.</summary>
    public static LabelCampaignFile WithRules(this LabelCampaignFile file, Form form) =>
        file.WithAccess(form) with
        {
            Pool = file.Pool with
            {
                Share = form.Text("pool.share"),
                Confidence = form.Bound("pool.confidence") ?? file.Pool.Confidence,
                CheckShare = form.Bound("pool.checkShare") ?? file.Pool.CheckShare,
                SpotChecks = form.Count("pool.spotChecks"),
            },
        };

    public static string[] ClassesOf(LabelCampaignFile file) => file.ChoicesByColumn().Last().Choices;

    private static TierEntry? ReadTier(Form form, int place) =>
        (form.Text($"tier{place}"), form.Amount($"tier{place}.price")) switch
        {
            (null, null) => null,
            ({ } name, { } price) => new(
                name,
                price,
                form.Has($"tier{place}.trusted"),
                form.Has($"tier{place}.machine")
            ),
            (null, _) => throw new InputException("A tier needs a name.", $"tier{place}"),
            _ => throw new InputException("A tier needs a price.", $"tier{place}.price"),
        };
}
