using System.Collections.Immutable;

namespace Emptor.Server.Tests.Faults;

/// <summary>
/// What a campaign's money must do, in decimals and with none of Emptor's code. It is told only the ceilings and prices
/// that were drawn. Each method checks one outcome, and returns the ledger after it.
/// </summary>
internal sealed record LedgerModel(
    decimal Budget,
    int Arrivals,
    decimal MaxPrice,
    decimal FeeRate,
    decimal FixedFee,
    TimeSpan Timeout
)
{
    public string State { get; init; } = "open";

    public ImmutableDictionary<int, Seat> Seats { get; init; } = [];

    public ImmutableList<Sale> Sales { get; init; } = [];

    public ImmutableDictionary<string, decimal> Payouts { get; init; } = [];

    public decimal BasePay { get; init; }

    /// <summary>Whether the free money is shared, and expired offers and leavers use no arrival.</summary>
    public bool HasLaterRules { get; init; }

    private bool HasHadLine { get; init; }

    public int ArrivalsUsed => Seats.Values.Count(seat => seat.Counts);

    public decimal Spent => Answers.Sum(answer => WithFee(PriceOwed(answer.Key)));

    public decimal Reserved => OpenSeats.Sum(seat => WithFee(seat.Ceiling));

    public decimal Unpaid => Answers.Where(answer => !answer.Value.Paid).Sum(answer => BasePay + PriceOwed(answer.Key));

    /// <summary>What each seller gets in all.</summary>
    public IEnumerable<(int Seller, decimal Amount)> Payments =>
        Answers.Select(answer => (answer.Key, Amount: BasePay + PriceOwed(answer.Key))).Where(pay => pay.Amount > 0);

    private IEnumerable<Seat> OpenSeats => Seats.Values.Where(seat => seat.End is null);

    private IEnumerable<KeyValuePair<int, Seat>> Answers =>
        Seats.Where(seat => seat.Value is { End: not null, Counts: true });

    private string TurnedAway =>
        State != "open" ? $"campaign-{State}"
        : ArrivalsUsed == Arrivals ? "campaign-full"
        : Spent + WithFee(0.01m) > Budget ? "budget-spent"
        : null;

    private string NoOffer => TurnedAway ?? (Spent + Reserved + WithFee(0.01m) > Budget ? "campaign-crowded" : null);

    public LedgerModel At(DateTime now) => End(seat => seat.Expires <= now, "offer-expired");

    public LedgerModel Offer(int seller, DateTime now, Outcome outcome)
    {
        if (Seats.TryGetValue(seller, out var seat))
        {
            // An offer that has ended need not be shown again, but it is never drawn again.
            return Expect(
                outcome.Refusal is not null && seat.End is not null ? new(seat.End) : new(Amount: seat.Ceiling),
                outcome
            );
        }

        if (NoOffer is not null)
        {
            return Expect(new(NoOffer), outcome) with { HasHadLine = HasHadLine || NoOffer == "campaign-crowded" };
        }

        Assert.True(outcome.Amount != 0 || !HasLaterRules, "The offer can pay nothing.");
        return MayWait(outcome) ? this with { HasHadLine = true } : Open(seller, now, outcome);
    }

    /// <param name="seller">Who accepts.</param>
    /// <param name="cost">Their cost, which also stands for the request's content.</param>
    /// <param name="price">The price that their menu gives them.</param>
    /// <param name="outcome">What the campaign said.</param>
    public LedgerModel Accept(int seller, decimal cost, decimal price, Outcome outcome) =>
        !Seats.TryGetValue(seller, out var seat)
            ? Expect(new(State == "closed" ? "campaign-closed" : "no-offer"), outcome)
        : seat.End is not null ? Repeat(seller, cost, outcome)
        : Expect(new(Amount: price >= cost ? price : null), outcome).Settle(seller, cost, outcome.Amount);

    public LedgerModel Bid(int seller, decimal cost, DateTime now, Outcome outcome) =>
        Seats.ContainsKey(seller) ? Repeat(seller, cost, outcome)
        : NoOffer is not null ? Expect(new(NoOffer), outcome)
        : Open(seller, now, outcome with { Amount = outcome.Amount ?? 0 }).Settle(seller, cost, outcome.Amount);

    public LedgerModel Decline(int seller, DateTime now, Outcome outcome)
    {
        if (Seats.TryGetValue(seller, out var seat))
        {
            return seat.End is null
                ? Expect(new(), outcome).Settle(seller, null, null)
                : Expect(new(seat.Price is not null || seat.End == "campaign-closed" ? seat.End : null), outcome);
        }

        if ((HasLaterRules ? TurnedAway : NoOffer) is { } refusal)
        {
            return Expect(new(refusal), outcome);
        }

        var ended = new Seat(Ceiling: 0, now, "invite-used") { Counts = !HasLaterRules };
        return Expect(new(), outcome) with { Seats = Seats.Add(seller, ended) };
    }

    public LedgerModel Replan(int arrivals, Outcome outcome)
    {
        bool lacksBasePay = arrivals > Arrivals && Spent + Reserved + ((arrivals - ArrivalsUsed) * WithFee(0)) > Budget;
        return State == "closed" ? Expect(new("campaign-closed"), outcome)
            : arrivals < ArrivalsUsed || lacksBasePay ? Expect(new("invalid"), outcome)
            : Expect(new(), outcome) with { Arrivals = arrivals };
    }

    public LedgerModel Become(string state, Outcome outcome) =>
        State == "closed"
            ? Expect(new(state == "closed" ? null : "campaign-closed"), outcome)
            : Expect(new(), outcome).End(_ => state == "closed", "campaign-closed") with
            {
                State = state,
            };

    public LedgerModel TopUp(decimal budget, Outcome outcome) =>
        State == "closed" || budget < Budget
            ? Expect(new(State == "closed" ? "campaign-closed" : "invalid"), outcome)
            : Expect(new(), outcome) with
            {
                Budget = budget,
            };

    public LedgerModel Erase(int number, bool voids, Outcome outcome) =>
        Sales.ElementAtOrDefault(number - 1) is not { } sale ? Expect(new("not-found"), outcome)
        : voids && sale.Paid && !sale.Voided ? Expect(new("already-paid"), outcome)
        : Expect(new(), outcome) with
        {
            Sales = Sales.SetItem(number - 1, sale with { Voided = sale.Voided || voids }),
        };

    public LedgerModel PayOut(string key, Outcome outcome) =>
        Payouts.TryGetValue(key, out decimal total)
            ? Expect(new(Amount: total), outcome)
            : Expect(new(Amount: Unpaid), outcome) with
            {
                Payouts = Payouts.Add(key, Unpaid),
                Sales = Sales.ConvertAll(sale => sale with { Paid = true }),
                Seats = Seats.SetItems(Answers.Select(s => KeyValuePair.Create(s.Key, s.Value with { Paid = true }))),
            };

    public LedgerModel Expect(Outcome expected, Outcome outcome)
    {
        Assert.Equal(expected, outcome);
        return this;
    }

    /// <summary>What one answer costs at a price, which is zero for no sale.</summary>
    private decimal WithFee(decimal price)
    {
        decimal payment = BasePay + price;
        return payment == 0 ? 0 : payment + (Math.Ceiling(((payment * FeeRate) + FixedFee) * 100) / 100);
    }

    private decimal PriceOwed(int seller) => Sales.Find(sale => sale.Seller == seller && !sale.Voided)?.Price ?? 0;

    /// <summary>Under the later rules a seller may also wait for open offers, or for others who are waiting.</summary>
    private bool MayWait(Outcome outcome) =>
        HasLaterRules && outcome.Refusal == "campaign-crowded" && (OpenSeats.Any() || HasHadLine);

    private LedgerModel Open(int seller, DateTime now, Outcome outcome)
    {
        Assert.Null(outcome.Refusal);
        decimal ceiling = outcome.Amount.Value;
        Assert.True(ceiling <= MaxPrice && Spent + Reserved + WithFee(ceiling) <= Budget, "The offer could overspend.");
        return this with { Seats = Seats.Add(seller, new Seat(ceiling, now + Timeout)) };
    }

    private LedgerModel Settle(int seller, decimal? cost, decimal? price)
    {
        Assert.False(
            price < cost || price > Seats[seller].Ceiling,
            "The price is below the cost, or above the ceiling."
        );
        return this with
        {
            Seats = Seats.SetItem(seller, Seats[seller] with { End = "invite-used", Cost = cost, Price = price }),
            Sales = price is { } paid ? Sales.Add(new Sale(seller, paid)) : Sales,
        };
    }

    private LedgerModel Repeat(int seller, decimal cost, Outcome outcome)
    {
        var seat = Seats[seller];
        if (Sales.Any(sale => sale.Seller == seller && sale.Voided))
        {
            return Expect(new("sale-voided"), outcome);
        }

        bool wasRefused = seat.Cost is not null && seat.Price is null;
        return Expect(wasRefused || seat.Cost == cost ? new(Amount: seat.Price) : new(seat.End), outcome);
    }

    private LedgerModel End(Func<Seat, bool> ends, string reason) =>
        this with
        {
            Seats = Seats.SetItems(
                Seats
                    .Where(s => s.Value.End is null && ends(s.Value))
                    .Select(s =>
                        KeyValuePair.Create(
                            s.Key,
                            s.Value with
                            {
                                End = reason,
                                Counts = !HasLaterRules || reason != "offer-expired",
                            }
                        )
                    )
            ),
        };

    internal sealed record Seat(
        decimal Ceiling,
        DateTime Expires,
        string End = null,
        decimal? Cost = null,
        decimal? Price = null,
        bool Counts = true,
        bool Paid = false
    );

    internal sealed record Sale(int Seller, decimal Price, bool Voided = false, bool Paid = false);
}

/// <summary>A refusal's code, or else the ceiling, price or total that a request got.</summary>
internal sealed record Outcome(string Refusal = null, decimal? Amount = null);
