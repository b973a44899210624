using Emptor.Campaigns.Kinds.Records;

namespace Emptor.Server.Kinds.Records;

internal sealed record Warning(string Title, string Text)
{
    public (string Address, string Text)? Link { get; init; }
}

/// <summary>
/// What a campaign's overview draws attention to. Each says what to do, or that nothing need be done.
/// </summary>
internal sealed class OverviewWarnings(OpenedRecordCampaign campaign, RecordSnapshot snapshot, RecordOverview overview)
{
    /// <summary>
    /// Pacing is off beyond this share of the budget, plus two sales at the max price, which chance alone explains.
    /// </summary>
    private const double PacingSlack = 0.15;

    /// <summary>From this much evidence that expensive records teach more, the operator is told.</summary>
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
            .. OfBuying(),
            OfWithdrawals(),
            .. OfProlific(),
            .. OfPayouts(),
            .. OfSettings(),
            .. OfLimits(),
        ];
        return warnings.OfType<Warning>();
    }

    /// <summary>
    /// Those about the records and their prices, which the campaign's status does not show by itself.
    /// </summary>
    public IEnumerable<Warning> OfBuying()
    {
        Warning?[] warnings = [OfLies(), OfEncoder(), OfPace(), OfReturns(), OfExpensiveRecords()];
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
                $"Batch {payout.Id} is not yet known to be paid in full.",
                "Open it. Emptor then looks for its bonuses on Prolific, and shows anything that is left to pay."
            )
            {
                Link = ($"{campaign.Path()}/prolific/payouts/{payout.Id}", "See what is left"),
            };
        }

        var halt = campaign.Store.Read(db => db.FindStudy(campaign.Id))?.Halt;
        bool turnsSellersAway = Status.State != Phase.Open || Status.NeedsMoreBudget() || Status.HasStopped();
        if (
            campaign.CallerIsOperator
            && overview.HasStudy
            && turnsSellersAway
            && halt is StudyHalt.None or StudyHalt.Pausing
        )
        {
            yield return new Warning(
                "Prolific may still be sending people.",
                "They get no offer now, and so no pay. Pause or stop the study."
            )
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
                    : $"Batch {payout.Id} has not been handed over{extent}.",
                $"It holds {payments}, of {Settings.Currency.Show(payout.Total)} in all. Sellers wait until you pay it."
            )
            {
                Link = ($"{campaign.Path()}/payouts/{payout.Id}", "Open it"),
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
                "The budget still holds, but later sellers will get lower prices than earlier ones did. "
                    + "You need do nothing."
            );
        }

        if (Status.PointWorth is { } worth)
        {
            return new Warning(
                "Money is being kept.",
                $"At {Settings.Currency.Show(worth)} for one point less error, higher prices would not pay. "
                    + "You need do nothing."
            );
        }

        return new Warning(
            "Spending is behind plan.",
            "Prices rise to catch up, so you need do nothing yet. If this lasts, sellers may want more than the max "
                + "price, or be leaving without an answer: try the form yourself, or plan for fewer arrivals."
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

        if (overview is not { GainFromMoney: { } gain, Assessment.Error: { } error })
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
            "More sellers may still help, but much lower prices would give nearly the same model: "
                + $"the difference is {Display.Points(gain)} of error. "
                + $"To keep most of the {Settings.Currency.Show(Status.Free)} that is free, "
                + "say what you would pay for one point less error."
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
            "People who ask for more money give different answers.",
            "Emptor is paying more to reach them, and allows for that in its model. You need do nothing, "
                + "unless you train a model of your own: then use the weights in the downloaded records."
        );
    }

    private IEnumerable<Warning> OfLimits()
    {
        if (Status.NeedsMoreBudget())
        {
            yield return new Warning(
                "The budget is spent.",
                "Further sellers are turned away. Top up the budget, and their links work again, or close the campaign."
            );
        }

        if (Status.NeedsMoreArrivals())
        {
            yield return new Warning(
                "Every planned arrival has come.",
                "Further sellers are turned away. Top up the arrivals to go on, or close the campaign."
            );
        }

        if (Status.HasStopped())
        {
            yield return new Warning(
                Status.Margin is null ? "More data is not worth its price." : "The number is as precise as you asked.",
                $"Further sellers are turned away, and {Settings.Currency.Show(Status.Free)} is kept. "
                    + "Close the campaign, or change the plan to go on."
            )
            {
                Link = PlanLink,
            };
        }

        if (Status.State != Phase.Closed && Status.Deadline < campaign.Live.Now)
        {
            yield return new Warning(
                "The deadline has passed.",
                "Late sellers still get offers from what is left. Close the campaign to end that."
            );
        }
    }
}
