namespace Emptor.Server.Connectors.Prolific;

/// <summary>How what is left of a batch would be paid through Prolific, given the study's submissions.</summary>
internal sealed class PaymentPlan
{
    private readonly List<string> _strangers = [];
    private readonly List<string> _unfinished = [];
    private readonly List<string> _unapprovable = [];
    private readonly List<string> _approvedInVain = [];
    private readonly List<string> _partlyApproved = [];

    /// <param name="payments">The batch's payments.</param>
    /// <param name="transferred">All that Prolific has paid in this campaign, or may have.</param>
    /// <param name="submissions">The study's submissions.</param>
    public PaymentPlan(
        IEnumerable<PayoutItem> payments,
        IEnumerable<TransferredItem> transferred,
        IEnumerable<ListedSubmission> submissions
    )
    {
        var covered = transferred.ToDictionary(done => done.Item.Key);
        var byParticipant = submissions.ToLookup(submission => submission.ParticipantId);
        foreach (var payment in payments.StillInBatch())
        {
            var submission = byParticipant[payment.Participant].MaxBy(one => one.Stage);
            if (payment.BasePay > Money.Zero && submission?.Stage == SubmissionStage.PartlyApproved)
            {
                _partlyApproved.Add(payment.Participant);
            }

            foreach (var (part, amount) in payment.Parts())
            {
                if (!covered.TryGetValue((payment.Reference, part), out var done))
                {
                    Place(payment, part, amount, submission);
                }
                else if (done.Kind == TransferKind.Approval && submission?.Stage == SubmissionStage.Ended)
                {
                    _approvedInVain.Add(payment.Participant);
                }
            }
        }
    }

    /// <summary>Base pay that approving will pay.</summary>
    public List<TransferItem> ToApprove { get; } = [];

    /// <summary>Base pay that is paid already, since the submission was approved on Prolific.</summary>
    public List<TransferItem> AlreadyApproved { get; } = [];

    public List<TransferItem> Bonuses { get; } = [];

    /// <summary>What the sellers would get now.</summary>
    public Money Total => ToApprove.Concat(Bonuses).Total(item => item.Amount);

    public bool IsDue => ToApprove.Count + AlreadyApproved.Count + Bonuses.Count > 0;

    /// <summary>The bonuses in as many requests as they need. Each submission is in one of them, once.</summary>
    public IEnumerable<TransferItem[]> BonusRequests() =>
        Bonuses
            .GroupBy(item => item.Submission)
            .Chunk(ProlificApi.BonusesAtOnce)
            .Select(some => some.SelectMany(items => items).ToArray());

    public IEnumerable<string> Notes()
    {
        if (_strangers.Count > 0)
        {
            yield return $"Prolific cannot pay {Phrase.List(_strangers.Distinct())}, "
                + "who took no part in the study or have another payee. "
                + "Once nothing else is due or waits, mark each as bounced, and pay the next batch from a file.";
        }

        if (_unfinished.Count > 0)
        {
            yield return $"The base pay of {Phrase.List(_unfinished)} waits until they have finished on Prolific. "
                + "Pay this batch again then.";
        }

        if (_approvedInVain.Count > 0)
        {
            yield return $"The submissions of {Phrase.List(_approvedInVain)} ended before their approval took effect. "
                + "Unless you have compensated them, they lack their base pay.";
        }

        if (_partlyApproved.Count > 0)
        {
            yield return $"The submissions of {Phrase.List(_partlyApproved)} were approved only in part on Prolific, "
                + "and their base pay counts as paid. They were promised all of it, so compensate them for the rest.";
        }

        if (_unapprovable.Count > 0)
        {
            yield return $"The base pay of {Phrase.List(_unapprovable)} goes as a bonus: "
                + "they earned it, but their submissions were returned, timed out or rejected. "
                + "So do not approve those by hand.";
        }
    }

    private void Place(PayoutItem payment, PaymentPart part, Money amount, ListedSubmission? submission)
    {
        // Prolific pays the reward to the participant, whoever the payee is. Only a bonus can be held back.
        bool isBonus = part == PaymentPart.Price || submission?.Stage == SubmissionStage.Ended;
        if (submission is null || (isBonus && payment.Payee != payment.Participant))
        {
            _strangers.Add(payment.Participant);
            return;
        }

        var item = new TransferItem(payment.Invite, payment.Reference, part, submission.Id, amount);
        switch (part, submission.Stage)
        {
            case (PaymentPart.Price, _):
                Bonuses.Add(item);
                break;
            case (_, SubmissionStage.AwaitingReview):
                ToApprove.Add(item);
                break;
            case (_, SubmissionStage.Approved or SubmissionStage.PartlyApproved):
                AlreadyApproved.Add(item);
                break;
            case (_, SubmissionStage.Ended):
                Bonuses.Add(item);
                _unapprovable.Add(payment.Participant);
                break;
            default:
                _unfinished.Add(payment.Participant);
                break;
        }
    }
}
