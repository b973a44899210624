using Emptor.Campaigns.Kinds.Records;

namespace Emptor.Server.Kinds.Records;

internal sealed record Warning(string Title, string Text)
{
    public (string Address, string Text)? Link { get; init; }
}

/// <summary>What a campaign's overview draws attention to.</summary>
internal sealed class OverviewWarnings(OpenedRecordCampaign campaign, RecordSnapshot snapshot, RecordOverview overview)
{
    /// <summary>
    /// Pacing is off beyond this share of the budget, plus two sales at the max price, which chance alone explains.
    /// </summary>
    private const double PacingSlack = 0.15;

    /// <summary>From this much evidence that cost goes with the record, the operator is told.</summary>
    private const double EvidenceToMention = 0.5;

    /// <summary>With less than this share of the budget left, there is little to save.</summary>
    private const double ShareWorthSaving = 0.1;

    private RecordSettings Settings => campaign.Settings;

    private CampaignStatus Status => overview.Status;

    private (string, string)? PlanLink =>
        campaign.CallerIsOperator ? ($"{campaign.Path()}/plan", "Change the plan") : null;

    public IEnumerable<Warning> All()
    {
        Warning?[] warnings =
        [
            OfLies(),
            OfWithdrawals(),
            .. OfProlific(),
            .. OfPayouts(),
            .. OfSettings(),
            OfEncoder(),
            OfPace(),
            OfReturns(),
            OfExpensiveRecords(),
            .. OfLimits(),
        ];
        return warnings.OfType<Warning>();
    }

    private Warning? OfLies()
    {
        if (!overview.LiesSeemCommon)
        {
            return null;
        }

        return new Warning(LieWarning.Title, LieWarning.TextFor(Settings))
        {
            Link = ($"{campaign.Path()}/review", "Review the answers"),
        };
    }

    private Warning? OfWithdrawals()
    {
        if (Status.Withdrawn == 0)
        {
            return null;
        }

        return new Warning(
            $"Sellers have withdrawn {Phrase.Count(Status.Withdrawn, "record")}.",
            "Files that were downloaded before still hold them. "
                + "Delete those, and download the records and the model again."
        );
    }

    private IEnumerable<Warning> OfProlific()
    {
        foreach (var payout in overview.Payouts.Where(payout => payout.State == PayoutState.Paying))
        {
            yield return new Warning(
                $"Batch {payout.Id} is not yet paid in full.",
                "Prolific has been asked for a part of it."
            )
            {
                Link = ($"{campaign.Path()}/prolific/payouts/{payout.Id}", "See what is left"),
            };
        }

        bool turnsSellersAway = Status.State == Phase.Paused || Status.NeedsMoreBudget() || Status.HasStopped();
        if (campaign.CallerIsOperator && overview.HasStudy && turnsSellersAway)
        {
            yield return new Warning("Prolific may still be sending people.", "They get no offer now, and so no pay.")
            {
                Link = ($"{campaign.Path()}/prolific", "See the study"),
            };
        }
    }

    private IEnumerable<Warning> OfPayouts()
    {
        foreach (var payout in overview.Payouts.Where(payout => payout.AwaitsFetching()))
        {
            string payments = Phrase.Count(payout.Payments, "payment");
            string extent = payout.State == PayoutState.PartlyFetched ? " in full" : "";
            yield return new Warning(
                overview.HasStudy
                    ? $"Batch {payout.Id} has not been paid."
                    : $"Batch {payout.Id} has not been fetched{extent}.",
                $"It holds {payments}, of {Settings.Currency.Show(payout.Total)} in all."
            )
            {
                Link = ("#payouts", overview.HasStudy ? "Go to it" : "Go to its files"),
            };
        }
    }

    private IEnumerable<Warning> OfSettings()
    {
        bool canStartAgain = campaign.CallerIsOperator && Status is { Invites: 0, State: not Phase.Closed };
        var notices = canStartAgain ? TermsWarnings.OfTerms(Settings) : [];
        return notices.Select(notice => new Warning(notice.Message, TermsWarnings.Remedy));
    }

    private Warning? OfEncoder() =>
        Settings.LacksEncoder
            ? new Warning(
                "The server lacks this campaign's sentence encoder, so the model is fitted without it.",
                "Start the server with the same --encoder as the campaign file was made with."
            )
            : null;

    private Warning? OfPace()
    {
        double gap = (Status.Spent - overview.Planned).ToDouble();
        double slack = (PacingSlack * Status.Budget.ToDouble()) + (2 * Settings.Terms.MaxPrice.ToDouble());
        if (Status.State == Phase.Closed || Status.BudgetIsSpent || Math.Abs(gap) <= slack)
        {
            return null;
        }

        if (gap > 0)
        {
            return new Warning(
                "Spending is ahead of plan.",
                "The budget still holds, but later sellers will get lower prices than earlier ones did."
            );
        }

        if (Status.PointWorth is { } worth)
        {
            return new Warning(
                "Money is being kept.",
                $"At {Settings.Currency.Show(worth)} for one point less error, higher prices would not pay."
            );
        }

        return new Warning(
            "Spending is behind plan.",
            "Prices rise to catch up. "
                + "If this lasts, sellers may want more than the max price, or be leaving without an answer."
        );
    }

    /// <summary>Warns if, at this rate, even a whole budget more would lower the error by next to nothing.</summary>
    private Warning? OfReturns()
    {
        double shareLeft = Status.Free.ToDouble() / Status.Budget.ToDouble();
        bool isBuying = Status is { State: not Phase.Closed, PointWorth: null } && !Status.NeedsMoreArrivals();
        if (!isBuying || shareLeft < ShareWorthSaving)
        {
            return null;
        }

        if (overview is not { GainToCome: { } gain, Assessment.Error: { } error })
        {
            return null;
        }

        bool isRegression = Settings.Problem.Task == TaskKind.Regression;
        if (gain / shareLeft >= LearningCurve.NegligibleGain(error.Value, isRegression))
        {
            return null;
        }

        return new Warning(
            "The money has stopped buying accuracy.",
            $"The {Settings.Currency.Show(Status.Free)} that is free should lower the error by "
                + $"{Display.Points(gain)}. To keep most of it, say what you would pay for one point less error."
        )
        {
            Link = PlanLink,
        };
    }

    private Warning? OfExpensiveRecords()
    {
        var model = campaign.Store.Read(db => db.FindModel(campaign.Id, snapshot.Totals.Model));
        if (model is not { Evidence: >= EvidenceToMention })
        {
            return null;
        }

        return new Warning(
            "Expensive records differ from cheap ones.",
            "Emptor moves money to higher prices and corrects its model for this. "
                + "If you train your own, use the weights in the export."
        );
    }

    private IEnumerable<Warning> OfLimits()
    {
        if (Status.NeedsMoreBudget())
        {
            yield return new Warning(
                "The budget is spent.",
                "Further sellers are turned away. Their links work again if the budget is topped up."
            );
        }

        if (Status.NeedsMoreArrivals())
        {
            yield return new Warning(
                "Every planned arrival has come.",
                "Further sellers are turned away unless the arrivals are topped up."
            );
        }

        if (Status.HasStopped())
        {
            yield return new Warning(
                Status.Margin is null ? "More data is not worth its price." : "The number is as precise as you asked.",
                $"Further sellers are turned away, and {Settings.Currency.Show(Status.Free)} is kept."
            )
            {
                Link = PlanLink,
            };
        }

        if (Status.State != Phase.Closed && Status.Deadline < campaign.Live.Now)
        {
            yield return new Warning(
                "The deadline has passed.",
                "Late sellers still get offers from what is left, until you close the campaign."
            );
        }
    }
}
