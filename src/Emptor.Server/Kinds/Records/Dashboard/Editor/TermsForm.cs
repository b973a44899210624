using Emptor.Campaigns.Kinds.Records;

namespace Emptor.Server.Kinds.Records;

/// <summary>Reads the parts of a posted form that only a draft can change.</summary>
internal static class TermsForm
{
    private const int SecondsInAMinute = 60;

    public static RecordCampaignFile WithMoney(this RecordCampaignFile file, Form form) =>
        file with
        {
            Budget = form.Amount("budget") ?? default,
            MaxPrice = form.Amount("maxPrice") ?? default,
            Arrivals = form.Count("arrivals") ?? 0,
            Currency = form.Text("currency")?.ToUpperInvariant() ?? file.Currency,
            BasePay = form.Amount("basePay"),
            MinPrice = form.Amount("minPrice"),
            Deadline = form.Time("deadline", shown: file.Deadline),
            PointWorth = file.Statistic is null ? form.Amount("pointWorth") : null,
            Margin = file.Statistic is null ? null : form.Bound("margin"),
            PriceStep = form.Amount("priceStep"),
            Fee = new() { Rate = (form.Number("fee.rate") ?? 0) / 100, Fixed = form.Amount("fee.fixed") ?? default },
        };

    public static RecordCampaignFile WithModel(this RecordCampaignFile file, Form form) =>
        file with
        {
            Learner = form.Text("learner") ?? file.Learner,
            Goal = form.Text("goal"),
        };

    public static RecordCampaignFile WithSelling(this RecordCampaignFile file, Form form) =>
        file with
        {
            Protocol = form.Text("protocol") ?? file.Protocol,
            Strategy = form.Text("strategy") ?? file.Strategy,
            LabelBlind = form.Has("labelBlind"),
            OfferTimeoutSeconds = ReadTimeout(form, file.OfferTimeoutSeconds),
            SharedLink = form.Text("sharedLink.parameter") is { } parameter
                ? new(parameter, InvitedOnly: !form.Has("anyId"))
                : null,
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

    /// <summary>A time as the form shows it, in whole minutes.</summary>
    public static int Minutes(int seconds) => (seconds + SecondsInAMinute - 1) / SecondsInAMinute;

    private static int ReadTimeout(Form form, int shown) =>
        form.Count("offerTimeoutSeconds") is { } minutes && minutes != Minutes(shown)
            ? minutes * SecondsInAMinute
            : shown;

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
