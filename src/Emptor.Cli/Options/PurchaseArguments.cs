using System.Globalization;
using System.Text.RegularExpressions;
using Emptor.Server.Kinds.Records;
using static Emptor.Cli.Options.OptionText;

namespace Emptor.Cli.Options;

/// <summary>The options that say which purchases a command is about.</summary>
internal sealed partial class PurchaseArguments
{
    private readonly Option<string[]> _purchase = Several("--purchase", "N", "The purchases' numbers.");
    private readonly Option<string> _seller = Single("--seller", "REF", "Or the seller that one came from.");

    public void AddTo(Command command) => command.AddOptions(_purchase, _seller);

    public async Task<int[]> ReadAsync(ParseResult parsed, CampaignClient campaign) =>
        (Listed(parsed), parsed.GetValue(_seller)) switch
        {
            ([_, ..] given, null) => [.. given.Select(Number).Distinct()],
            ([], { } seller) => [await FindPurchaseAsync(campaign, seller)],
            _ => throw new InputException("Give either --purchase or --seller."),
        };

    private static async Task<int> FindPurchaseAsync(CampaignClient campaign, string seller)
    {
        string route = campaign.Route($"/purchases?seller={Uri.EscapeDataString(seller)}");
        var found = await campaign.Api.GetAsync<PurchasePage>(route);
        return found.Purchases.SingleOrDefault()?.Id
            ?? throw new InputException($"The campaign has bought nothing from {Phrase.Quote(seller)}.");
    }

    [GeneratedRegex(@"^\s*[0-9]{1,3},[0-9]{3}\s*$")]
    private static partial Regex Thousands();

    /// <summary>A void cannot be undone, so 1,234 is not guessed at.</summary>
    private List<string> Listed(ParseResult parsed)
    {
        if (parsed.GetValue(_purchase)?.FirstOrDefault(Thousands().IsMatch) is { } text)
        {
            throw new InputException(
                $"{Phrase.Quote(text)} could be one purchase or two. "
                    + "Leave out the comma, or give each its own --purchase."
            );
        }

        return parsed.List(_purchase);
    }

    private int Number(string text)
    {
        bool isWhole = int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out int number);
        return isWhole && number is >= 1 and <= CampaignLimits.Participants
            ? number
            : throw Invalid(_purchase, text, $"a whole number from 1 to {Phrase.Count(CampaignLimits.Participants)}");
    }
}
