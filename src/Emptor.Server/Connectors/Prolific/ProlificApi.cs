using System.Globalization;

namespace Emptor.Server.Connectors.Prolific;

/// <summary>The calls of Prolific's API, version 1, that Emptor makes. Thread-safe.</summary>
internal sealed class ProlificApi(ProlificConnection connection)
{
    /// <summary>The most that Prolific recommends for one request.</summary>
    public const int BonusesAtOnce = 200;

    public const int ApprovalsAtOnce = 1_000;

    private const int PageSize = 100;
    private const int IdLength = 24;
    private const decimal CentsInUnit = 100;

    public static bool IsId(string? text) => text is { Length: IdLength } && text.All(char.IsAsciiLetterOrDigit);

    public static decimal Cents(Money amount) => amount.Major * CentsInUnit;

    public static Money FromCents(decimal cents) => Money.FromMajor(Math.Round(cents) / CentsInUnit);

    public static string CompletionUrl(string code) => $"https://app.prolific.com/submissions/complete?cc={code}";

    public static string PageOf(string study) => $"https://app.prolific.com/researcher/studies/{Escape(study)}";

    /// <summary>The rewards of so many places, with Prolific's fee and any tax.</summary>
    public async Task<Money> CostAsync(Money reward, int places)
    {
        var request = new { Reward = (long)Cents(reward), TotalAvailablePlaces = places };
        return FromCents((await connection.PostAsync<Cost>("study-cost-calculator/", request)).TotalCost);
    }

    /// <summary>Submissions wait for review, so that only those who answered their offer are approved.</summary>
    public Task<Study> CreateStudyAsync(StudyDraft draft) =>
        connection.PostAsync<Study>(
            "studies/",
            new
            {
                draft.Name,
                draft.InternalName,
                draft.Description,
                draft.ExternalStudyUrl,
                ProlificIdOption = "url_parameters",
                CompletionCodes = new[]
                {
                    new
                    {
                        Code = draft.CompletionCode,
                        CodeType = "COMPLETED",
                        Actions = new[] { new { Action = "MANUALLY_REVIEW" } },
                    },
                },
                TotalAvailablePlaces = draft.Places,
                EstimatedCompletionTime = draft.Minutes,
                Reward = (long)Cents(draft.Reward),
                Filters = Array.Empty<object>(),
                draft.Project,
            }
        );

    public Task<Study?> FindStudyAsync(string id) => connection.FindAsync<Study>($"studies/{Escape(id)}/");

    public async Task<Study> RequireStudyAsync(string id) =>
        await FindStudyAsync(id)
        ?? throw new RefusalException(
            Refusal.NotFound,
            "Prolific no longer has the study, or the token is another account's."
        );

    public Task<List<ListedStudy>> StudiesAsync() => ListAsync<ListedStudy>("studies/?", study => study.Id);

    /// <param name="id">The study.</param>
    /// <param name="action">Such as PUBLISH or STOP.</param>
    public Task TransitionAsync(string id, string action) =>
        connection.PostAsync($"studies/{Escape(id)}/transition/", new { Action = action });

    /// <summary>That of a project's workspace, for a study that names none of its own.</summary>
    public async Task<string> CurrencyAsync(string project)
    {
        string workspace = (await connection.GetAsync<Project>($"projects/{Escape(project)}/")).Workspace;
        return (await connection.GetAsync<Balance>($"workspaces/{Escape(workspace)}/balance/")).CurrencyCode;
    }

    public Task<SubmissionDetail?> FindSubmissionAsync(string id) =>
        connection.FindAsync<SubmissionDetail>($"submissions/{Escape(id)}/");

    /// <summary>How many bonuses of an amount a submission has been paid.</summary>
    public async Task<int> CountBonusesAsync(string submission, Money amount)
    {
        var detail = await connection.GetAsync<SubmissionDetail>($"submissions/{Escape(submission)}/");
        return detail.BonusPayments?.Count(cents => FromCents(cents) == amount) ?? 0;
    }

    /// <summary>The oldest first, so that a new one shifts no page.</summary>
    public Task<List<ListedSubmission>> SubmissionsAsync(string study) =>
        ListAsync<ListedSubmission>($"submissions/?study={Escape(study)}&ordering=started_at&", submission =>
            submission.Id
        );

    public Task ApproveAsync(IEnumerable<string> submissions) =>
        connection.PostAsync("submissions/bulk-approve/", new { SubmissionIds = submissions });

    /// <summary>This pays nothing. Unlike all other amounts, these are sent in pounds or dollars.</summary>
    public Task<BulkBonus> SetUpBonusesAsync(string study, IEnumerable<(string Submission, Money Amount)> bonuses)
    {
        var lines = bonuses.Select(bonus =>
            $"{bonus.Submission},{bonus.Amount.ToString("0.00", CultureInfo.InvariantCulture)}"
        );
        var request = new { StudyId = study, CsvBonuses = string.Join('\n', lines) };
        return connection.PostAsync<BulkBonus>("submissions/bonus-payments/", request);
    }

    /// <summary>Called again, this pays again.</summary>
    public Task PayBonusesAsync(string id) =>
        connection.PostAsync($"bulk-bonus-payments/{Escape(id)}/pay/", new object());

    private static string Escape(string id) => Uri.EscapeDataString(id);

    /// <summary>
    /// Reads pages until one has nothing new, since Prolific may give fewer than were asked for, or ignore the paging.
    /// </summary>
    private async Task<List<T>> ListAsync<T>(string query, Func<T, string> idOf)
    {
        OrderedDictionary<string, T> found = [];
        var page = await connection.GetAsync<ListPage<T>>($"{query}page_size={PageSize}&page=1");
        for (int number = 2; page is not null && page.Results.Any(IsNew); number++)
        {
            Array.ForEach(page.Results, item => found[idOf(item)] = item);
            page = await connection.FindPageAsync<ListPage<T>>($"{query}page_size={PageSize}&page={number}");
        }

        return [.. found.Values];

        bool IsNew(T item) => !found.ContainsKey(idOf(item));
    }

    private sealed record ListPage<T>(T[] Results);

    private sealed record Cost(decimal TotalCost);

    private sealed record Project(string Workspace);

    private sealed record Balance(string CurrencyCode);
}
