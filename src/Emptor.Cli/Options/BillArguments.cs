using System.Text.Json.Serialization;
using static Emptor.Cli.Options.OptionText;

namespace Emptor.Cli.Options;

/// <summary>The terms of payment that were given. Each is null if it was not.</summary>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record BillTerms(
    Money? MaxPrice = null,
    Money? MinPrice = null,
    Money? PriceStep = null,
    Money? BasePay = null,
    decimal? FeeRate = null,
    Money? FeeFixed = null,
    Money? PointWorth = null
)
{
    public static Money UsualMaxPrice { get; } = Money.FromMajor(1);

    /// <summary>These terms, with those that they lack taken from others.</summary>
    public BillTerms Over(BillTerms others) =>
        new(
            MaxPrice ?? others.MaxPrice,
            MinPrice ?? others.MinPrice,
            PriceStep ?? others.PriceStep,
            BasePay ?? others.BasePay,
            FeeRate ?? others.FeeRate,
            FeeFixed ?? others.FeeFixed,
            PointWorth ?? others.PointWorth
        );
}

/// <summary>The options that say what sellers and the platform are paid, in a simulation or a campaign.</summary>
/// <param name="usualStep">The default price step, in words.</param>
internal sealed class BillArguments(string usualStep)
{
    private readonly Option<string> _maxPrice = Single(
        "--max-price",
        "M",
        "The most that one record may be paid. [default: 1]"
    );

    private readonly Option<string> _minPrice = Single(
        "--min-price",
        "AMOUNT",
        "A record whose price would be lower gets no offer."
    );

    private readonly Option<string> _priceStep = Single(
        "--price-step",
        "AMOUNT",
        $"Prices are multiples of this. [default: {usualStep}]"
    );

    private readonly Option<string> _basePay = Single(
        "--base-pay",
        "AMOUNT",
        "What each recruit gets from the budget, whether they sell or not."
    );

    private readonly Option<string> _feeRate = Single(
        "--fee-rate",
        "SHARE",
        "The platform's share of each payment, such as 0.02."
    );

    private readonly Option<string> _feeFixed = Single("--fee-fixed", "AMOUNT", "Its fixed fee for each payment.");

    private readonly Option<string> _pointWorth = Single(
        "--point-worth",
        "W",
        "What you would pay for 0.01 less error, or 1% less RMSE. Money is then spent only while data earns its price."
    );

    public void AddTo(Command command) =>
        command.AddOptions(_maxPrice, _minPrice, _priceStep, _basePay, _feeRate, _feeFixed, _pointWorth);

    public BillTerms Read(ParseResult parsed) =>
        new(
            parsed.Amount(_maxPrice),
            parsed.Amount(_minPrice, mayBeZero: true),
            parsed.Amount(_priceStep),
            parsed.Amount(_basePay, mayBeZero: true),
            parsed.Amount(_feeRate, mayBeZero: true)?.Major,
            parsed.Amount(_feeFixed, mayBeZero: true),
            parsed.Amount(_pointWorth)
        );
}
