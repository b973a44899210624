using System.Globalization;

namespace Emptor.Server.Connectors.Prolific;

// The parts of Prolific's documents that Emptor uses. Their amounts are in cents or pence.

internal sealed record Study(
    string Id,
    string Status,
    decimal Reward,
    decimal TotalAvailablePlaces,
    string? Project = null,
    decimal? EstimatedCompletionTime = null,
    decimal? TotalCost = null,
    string? CurrencyCode = null
)
{
    public bool IsDraft => Status == "UNPUBLISHED";

    public bool CanBeStopped => Status is not ("UNPUBLISHED" or "AWAITING REVIEW" or "COMPLETED");
}

internal sealed record ListedStudy(string Id, string? InternalName = null);

/// <summary>What a new study is made from.</summary>
internal sealed record StudyDraft(
    string Name,
    string InternalName,
    string Description,
    string ExternalStudyUrl,
    string CompletionCode,
    int Places,
    int Minutes,
    Money Reward,
    string? Project
);

/// <summary>What has become of one participant's go at a study.</summary>
internal enum SubmissionStage
{
    /// <summary>
    /// They returned it, ran out of time, or were rejected or screened out. Its reward cannot be paid.
    /// </summary>
    Ended,

    /// <summary>They have not finished, or Prolific has a status that Emptor does not know.</summary>
    Unfinished,
    AwaitingReview,

    /// <summary>Some workspaces can approve for a part of the reward, after which no more of it can be paid.</summary>
    PartlyApproved,
    Approved,
}

/// <summary>A submission as a list has it.</summary>
internal sealed record ListedSubmission(
    string Id,
    string ParticipantId,
    string? Status = null,
    string? StartedAt = null,
    string? CompletedAt = null
)
{
    public bool IsApproved => Stage is SubmissionStage.Approved or SubmissionStage.PartlyApproved;

    /// <summary>Someone who has only run out of Prolific's time may still be at the form.</summary>
    public bool WasLeft => Stage == SubmissionStage.Ended && Spelling != "TIMEDOUT";

    /// <summary>Null unless it was finished.</summary>
    public TimeSpan? TimeTaken =>
        Stage >= SubmissionStage.AwaitingReview ? TimeOf(CompletedAt) - TimeOf(StartedAt) : null;

    public SubmissionStage Stage =>
        Spelling switch
        {
            "APPROVED" => SubmissionStage.Approved,
            "PARTIALLYAPPROVED" => SubmissionStage.PartlyApproved,
            "AWAITINGREVIEW" => SubmissionStage.AwaitingReview,
            "RETURNED" or "TIMEDOUT" or "REJECTED" or "SCREENEDOUT" => SubmissionStage.Ended,
            _ => SubmissionStage.Unfinished,
        };

    /// <summary>Prolific writes a status with spaces, hyphens or underscores.</summary>
    private string Spelling => string.Concat((Status ?? "").Where(char.IsAsciiLetter)).ToUpperInvariant();

    private static DateTimeOffset? TimeOf(string? text) =>
        DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var time)
            ? time
            : null;
}

/// <summary>A submission in full.</summary>
internal sealed record SubmissionDetail(
    string StudyId,
    string Status,
    string? Participant = null,
    string? ParentStudyId = null,
    decimal[]? BonusPayments = null
)
{
    public bool IsUnderWay => Status is "ACTIVE" or "RESERVED";
}

/// <summary>Bonuses that have been set up, and are not yet paid.</summary>
internal sealed record BulkBonus(string Id, decimal TotalAmount, decimal? Amount = null);
