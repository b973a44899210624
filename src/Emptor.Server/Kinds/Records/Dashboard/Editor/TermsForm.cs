using Emptor.Campaigns.Kinds.Records;

namespace Emptor.Server.Kinds.Records;

/// <summary>Reads the parts of a posted form that only a draft can change.</summary>
internal static class TermsForm
{
    public static RecordCampaignFile WithMoney(this RecordCampaignFile file, Form form) =>
        file.WithBudget(form) with
        {
            MaxPrice = form.Amount("maxPrice") ?? default,
            Arrivals = form.Count("arrivals") ?? 0,

            BasePay = form.Amount("basePay"),
            MinPrice = form.Amount("minPrice"),
            Deadline = form.Time("deadline", shown: file.Deadline),
            PointWorth = file.Statistic is null ? form.Amount("pointWorth") : null,
            Margin = file.Statistic is null ? null : form.Bound("margin"),
            PriceStep = form.Amount("priceStep"),
        };

    public static RecordCampaignFile WithModel(this RecordCampaignFile file, Form form) =>
        file with
        {
            Learner = form.Text("learner") ?? file.Learner,
            Goal = form.Text("goal"),
        };

    public static RecordCampaignFile WithSelling(this RecordCampaignFile file, Form form) =>
        file.WithAccess(form) with
        {
            Protocol = form.Text("protocol") ?? file.Protocol,
            Strategy = form.Text("strategy") ?? file.Strategy,
            LabelBlind = form.Has("labelBlind"),

            Attention = ReadAttention(form),
        };

    /// <summary>A bound that was cleared is no bound.</summary>
    public static RecordCampaignFile WithRanges(this RecordCampaignFile file, Form form)
    {
        return file with
        {
            Features = [.. file.Features.Select((feature, cell) => feature with { Allowed = RangeOf(cell) })],
            Label = file.Label with { Allowed = RangeOf(file.Features.Length) },
        };

        AllowedRange? RangeOf(int cell) =>
            (form.Bound($"min{cell}"), form.Bound($"max{cell}")) switch
            {
                (null, null) => null,
                var (min, max) => new AllowedRange(min, max),
            };
    }

    private static AttentionEntry[]? ReadAttention(Form form)
    {
        var entries = Enumerable
            .Range(0, RecordLimits.AttentionQuestions)
            .Select(index => new AttentionEntry(
                form.Text($"attention{index}") ?? "",
                form.List($"attention{index}.choices", '\n'),
                form.Text($"attention{index}.answer") ?? ""
            ));
        AttentionEntry[] filledIn = [.. entries.Where(entry => entry is not { Question: "", Choices: [], Answer: "" })];
        return filledIn.Length > 0 ? filledIn : null;
    }
}
