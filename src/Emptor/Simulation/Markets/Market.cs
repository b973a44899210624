using System.Runtime.CompilerServices;
using Emptor.Pricing;

namespace Emptor.Simulation;

/// <summary>Sees a seller and their offer just before they answer.</summary>
internal delegate void OfferObserver(in Seller seller, in Offer offer);

/// <summary>Brings sellers to a buyer, one after another, until the money or the sellers run out.</summary>
/// <remarks>A run that nobody watches may take a shortcut, which changes no result.</remarks>
internal sealed class Market(Buyer buyer, Sellers sellers)
{
    /// <summary>How many sellers ahead a record's features are fetched into the cache.</summary>
    private const int PrefetchDistance = 6;

    /// <summary>Told of each offer.</summary>
    public OfferObserver? OnOffer { get; init; }

    /// <summary>Told of each purchase, with its seller's place in the order.</summary>
    public Action<int, Purchase>? OnPurchase { get; init; }

    /// <summary>Whether the terms are so plain that the shortcuts hold.</summary>
    public bool AllowsShortcuts { get; init; }

    /// <summary>Under a deadline: when each seller comes, as a share of the time up to it.</summary>
    public double[]? ArrivalTimes { get; init; }

    /// <param name="openOffers">How many offers are open before the oldest is answered.</param>
    /// <param name="sellersWait">Whether fewer are open while the buyer is crowded.</param>
    public void Run(int openOffers, bool sellersWait)
    {
        bool maySkip = AllowsShortcuts && OnOffer is null && OnPurchase is null;
        if (openOffers > 1)
        {
            RunWithLateAnswers(openOffers, sellersWait);
        }
        else if (maySkip && buyer.Strategy is NaiveStrategy naive)
        {
            RunAtTheCap(naive);
        }
        else if (maySkip && buyer.Strategy is OnlineStrategy { HasPredictablePrices: true } predictable)
        {
            RunSkippingRefusals(predictable);
        }
        else
        {
            RunInTurn();
        }
    }

    private void RunInTurn()
    {
        for (int seller = 0; CanPost(seller); seller++)
        {
            var offer = Post(seller);
            Prefetch(seller, offer.Menu.Ceiling);
            Answer(seller, offer);
        }
    }

    private void RunAtTheCap(NaiveStrategy strategy)
    {
        var shortcut = new NaiveShortcut(buyer, strategy);
        for (int seller = 0; buyer.CanPost; seller++)
        {
            Prefetch(seller, Money.Limit);
            shortcut.PostAndSettle(sellers.Record(seller), sellers.Costs[seller]);
        }
    }

    private void RunSkippingRefusals(OnlineStrategy strategy)
    {
        var skipper = new RefusalSkipper(buyer, strategy, sellers);
        int first = 0;
        while (buyer.CanPost)
        {
            int seller = skipper.SkipRefusals(first);
            if (seller == sellers.Length)
            {
                return;
            }

            Answer(seller, buyer.Post(sellers.Draws[seller]));
            first = seller + 1;
        }
    }

    private void RunWithLateAnswers(int openOffers, bool sellersWait)
    {
        var open = new Queue<Offer>();
        for (int answered = 0; open.Count > 0 || CanPost(answered); answered++)
        {
            while (open.Count < openOffers && CanPost(answered + open.Count) && !(sellersWait && buyer.IsCrowded))
            {
                open.Enqueue(Post(answered + open.Count));
            }

            Answer(answered, open.Dequeue());
        }
    }

    private bool CanPost(int seller)
    {
        if (seller == sellers.Length)
        {
            return false;
        }

        if (ArrivalTimes is { } times)
        {
            buyer.Pacer.LookAhead(times[seller], deadline: 1);
        }

        return buyer.CanPost;
    }

    private Offer Post(int seller)
    {
        if (ArrivalTimes is { } times)
        {
            buyer.Pacer.CountArrival(times[seller], deadline: 1);
        }

        return buyer.Post(sellers.Draws[seller]);
    }

    /// <summary>Prices change slowly, so the last ceiling tells which of the coming records will be scored.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Prefetch(int seller, Money ceiling)
    {
        // A record holds the address of its features, so it is fetched from twice as far ahead as they are.
        int near = seller + PrefetchDistance;
        int far = near + PrefetchDistance;
        if (far >= sellers.Length)
        {
            return;
        }

        CpuCache.Prefetch(in sellers.Record(far));
        if (sellers.Costs[near] <= ceiling)
        {
            sellers.Record(near).Features.Prefetch();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Answer(int seller, in Offer offer)
    {
        OnOffer?.Invoke(sellers[seller], offer);
        if (buyer.Settle(offer, sellers.Record(seller), sellers.Costs[seller]) is { } purchase)
        {
            OnPurchase?.Invoke(seller, purchase);
        }
    }
}
