using System.Text.Json;
using Emptor.Campaigns.Kinds.Records;
using Emptor.Server.Kinds.Records;

namespace Emptor.Cli.Client;

/// <summary>A seller's side of each protocol.</summary>
/// <param name="Api">A client with the seller's token.</param>
/// <param name="Protocol">The campaign's protocol.</param>
/// <param name="Schema">The campaign's columns.</param>
/// <param name="Record">From column name to value.</param>
/// <param name="Cost">The least that the seller would take.</param>
internal sealed record SellerClient(
    ApiClient Api,
    Protocol Protocol,
    Schema Schema,
    IReadOnlyDictionary<string, string?> Record,
    Money Cost
)
{
    /// <summary>Keeps a commitment from being guessed. It is needed again to accept an earlier offer.</summary>
    public string Salt { get; init; } = Keys.NewSalt();

    /// <summary>The answers to any attention questions, by their fields.</summary>
    public IReadOnlyDictionary<string, string?> AttentionAnswers { get; init; } = new Dictionary<string, string?>();

    /// <summary>The number of the wording that the seller was shown.</summary>
    public int? WordingRead { get; init; }

    private JsonElement Answers => Json(Record.Concat(AttentionAnswers).ToDictionary());

    /// <summary>Gets the menu and prices the record here. Neither the record nor the cost is sent.</summary>
    /// <returns>Null if the price would be below the min price, so that there is no offer.</returns>
    public async Task<Money?> QuoteAsync()
    {
        string? commitment = Commitment.Under(Protocol, Cost.ToString(), Salt, Schema.Encoder.Cells(Record));
        var menu = await Api.PostAsync<MenuDocument>("/v1/offer", new OfferRequest(commitment));
        var price = menu.Price(Record);
        return price < menu.MinPrice ? null : price;
    }

    /// <summary>Sells if the price covers the cost, and declines if it does not.</summary>
    public Task<Receipt> AnswerAsync(Money? quote)
    {
        if (quote is not { } price || price < Cost)
        {
            return Api.PostAsync<Receipt>("/v1/offer/decline");
        }

        string? salt = Commitment.IsNeededUnder(Protocol) ? Salt : null;
        var acceptance = new AcceptRequest(Answers, Json(Cost.Major), Json(price.Major), salt, Wording: WordingRead);
        return Api.PostAsync<Receipt>("/v1/offer/accept", acceptance);
    }

    public Task<Receipt> BidAsync() =>
        Api.PostAsync<Receipt>("/v1/bid", new BidRequest(Answers, Json(Cost.Major), Wording: WordingRead));

    public async Task<Receipt> SellAsync()
    {
        if (Protocol == Protocol.Broker)
        {
            return await BidAsync();
        }

        var price = await QuoteAsync();
        return await AnswerAsync(price);
    }

    private static JsonElement Json<T>(T value) => JsonSerializer.SerializeToElement(value);
}
