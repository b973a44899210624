using System.Globalization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace Emptor.Server.Tests.Support;

/// <summary>What goes wrong with one request to the stand-in.</summary>
public enum Mishap
{
    None,
    TooManyRequests,

    /// <summary>The connection closes before anything is done.</summary>
    RequestLost,

    /// <summary>It closes after the work is done.</summary>
    AnswerLost,

    /// <summary>The work is done, and a gateway answers 502.</summary>
    GatewayFailed,
}

/// <summary>
/// Prolific's API on a loopback port, as its reference describes it: amounts in cents but for the lines of bonuses,
/// lists in pages, bonuses that show only later, and a call to pay that pays every time. It shares no code with Emptor.
/// </summary>
public sealed class ProlificStandIn : IAsyncDisposable
{
    public const string Token = "prolific-token-of-the-tests";

    private const int LargestPage = 60;
    private const decimal FeeRate = 0.25m;

    private readonly Lock _lock = new();
    private readonly WebApplication _app;
    private readonly Dictionary<string, (Submission Submission, int Cents)[]> _bulkBonuses = [];
    private readonly List<(Submission Submission, int Cents)> _bonusesUnderWay = [];

    private ProlificStandIn()
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        _app = builder.Build();
        _app.Run(AnswerAsync);
    }

    public Uri Address => new($"{_app.Urls.Single()}/api/v1/");

    public string Currency { get; set; } = "USD";

    /// <summary>Whether a bonus shows only after <see cref="SettleBonuses"/>.</summary>
    public bool PaysLate { get; set; }

    /// <summary>If it is set, the lines of bonuses are read as cents, which Prolific's reference does not do.</summary>
    public bool MisreadsBonuses { get; set; }

    public bool HasFunds { get; set; } = true;

    /// <summary>Decides by a request's method and path, such as "POST studies".</summary>
    public Func<string, Mishap> Trouble { get; set; } = _ => Mishap.None;

    /// <summary>Runs just before a connection is closed.</summary>
    public Action BeforeLoss { get; set; } = () => { };

    public List<JsonNode> Studies { get; } = [];

    public List<Submission> Submissions { get; } = [];

    /// <summary>The id of the bonuses of each call to pay that was carried out.</summary>
    public List<string> PayCalls { get; } = [];

    public static async Task<ProlificStandIn> Start()
    {
        var standIn = new ProlificStandIn();
        await standIn._app.StartAsync();
        return standIn;
    }

    public static string NewId() => Guid.NewGuid().ToString("N")[..24];

    /// <summary>A participant starts a study, by default the first.</summary>
    public Submission Recruit(string study = null)
    {
        lock (_lock)
        {
            Submissions.Add(new Submission(NewId(), NewId(), study ?? (string)Studies[0]["id"]));
            return Submissions[^1];
        }
    }

    /// <summary>The link that Prolific sends a participant to.</summary>
    public string LinkOf(Submission submission) =>
        ((string)Studies[0]["external_study_url"])
            .Replace("{{%PROLIFIC_PID%}}", submission.Participant)
            .Replace("{{%STUDY_ID%}}", submission.Study)
            .Replace("{{%SESSION_ID%}}", submission.Id);

    public void SettleBonuses()
    {
        lock (_lock)
        {
            _bonusesUnderWay.ForEach(bonus => bonus.Submission.Bonuses.Add(bonus.Cents));
            _bonusesUnderWay.Clear();
        }
    }

    /// <summary>Forgets a submission's bonuses that were accepted, and are not yet paid.</summary>
    public void LoseBonusesOf(Submission submission)
    {
        lock (_lock)
        {
            _bonusesUnderWay.RemoveAll(bonus => bonus.Submission == submission);
        }
    }

    public ValueTask DisposeAsync() => _app.DisposeAsync();

    private static (int, object) Refuse(int status, string detail) =>
        (
            status,
            new
            {
                error = new
                {
                    status,
                    error_code = 1,
                    title = "Refused",
                    detail,
                },
            }
        );

    private static (int, object) PageOf(IEnumerable<object> all, IQueryCollection query)
    {
        int size = Math.Min(LargestPage, int.Parse(query["page_size"], CultureInfo.InvariantCulture));
        int page = int.Parse(query["page"], CultureInfo.InvariantCulture);
        var results = all.Skip((page - 1) * size).Take(size).ToList();
        return results.Count == 0 && page > 1 ? Refuse(404, "Invalid page.") : (200, new { results });
    }

    private async Task AnswerAsync(HttpContext context)
    {
        var request = context.Request;
        var body = request.Method == "POST" ? await JsonNode.ParseAsync(request.Body) : null;
        string path = request.Path.Value["/api/v1/".Length..].TrimEnd('/');
        Mishap mishap;
        (int Status, object Body) answer;
        lock (_lock)
        {
            mishap = Trouble($"{request.Method} {path}");
            answer = mishap switch
            {
                Mishap.TooManyRequests or Mishap.RequestLost => Refuse(429, "Slow down."),
                _ when request.Headers.Authorization != $"Token {Token}" => Refuse(401, "Who?"),
                _ when !request.Path.Value.EndsWith('/') => Refuse(404, "Every address ends in a slash."),
                _ => Route([request.Method, .. path.Split('/')], request.Query, body),
            };
        }

        if (mishap is Mishap.RequestLost or Mishap.AnswerLost)
        {
            BeforeLoss();
            context.Abort();
            return;
        }

        context.Response.StatusCode = mishap == Mishap.GatewayFailed ? 502 : answer.Status;
        context.Response.Headers.RetryAfter = "0";
        await context.Response.WriteAsJsonAsync(answer.Body);
    }

    private (int, object) Route(string[] call, IQueryCollection query, JsonNode body) =>
        call switch
        {
            ["POST", "study-cost-calculator"] => (
                200,
                new { total_cost = (decimal)body["reward"] * (int)body["total_available_places"] * (1 + FeeRate) }
            ),
            ["GET", "projects", var id] => (
                200,
                new
                {
                    id,
                    title = "Studies",
                    type = "PRIVATE",
                    workspace = "workspace1",
                }
            ),
            ["GET", "workspaces", "workspace1", "balance"] => (200, new { currency_code = Currency }),
            ["POST", "studies"] => CreateStudy(body),
            ["GET", "studies"] => PageOf(
                Studies.Select(study => new
                {
                    id = (string)study["id"],
                    name = (string)study["name"],
                    internal_name = (string)study["internal_name"],
                }),
                query
            ),
            ["GET", "studies", var id] when FindStudy(id) is { } study => (200, study.DeepClone()),
            ["POST", "studies", var id, "transition"] => Transition(FindStudy(id), (string)body["action"]),
            ["GET", "submissions"] => PageOf(
                Submissions.Where(one => one.Study == query["study"]).Select(one => one.Listed()),
                query
            ),
            ["GET", "submissions", var id] when Submissions.Find(one => one.Id == id) is { } found => (
                200,
                found.Detail()
            ),
            ["POST", "submissions", "bulk-approve"] => Approve(
                body["submission_ids"].AsArray().Select(id => (string)id)
            ),
            ["POST", "submissions", "bonus-payments"] => SetUpBonuses(
                (string)body["study_id"],
                (string)body["csv_bonuses"]
            ),
            ["POST", "bulk-bonus-payments", var id, "pay"] => Pay(id),
            _ => Refuse(404, "Not found."),
        };

    private JsonNode FindStudy(string id) => Studies.Find(study => (string)study["id"] == id);

    private (int, object) CreateStudy(JsonNode study)
    {
        string[] required =
        [
            "name",
            "description",
            "external_study_url",
            "prolific_id_option",
            "total_available_places",
            "estimated_completion_time",
            "reward",
        ];
        if (Array.Find(required, field => study[field] is null) is { } missing)
        {
            return Refuse(400, $"{missing} is required.");
        }

        (study["id"], study["status"]) = (NewId(), "UNPUBLISHED");
        study["project"] ??= NewId();
        Studies.Add(study);
        return (201, study.DeepClone());
    }

    private (int, object) Transition(JsonNode study, string action)
    {
        string next = ((string)study["status"], action) switch
        {
            ("UNPUBLISHED", "PUBLISH") when HasFunds => "ACTIVE",
            ("SCHEDULED", "CANCEL_PUBLISH") => "UNPUBLISHED",
            ("ACTIVE", "PAUSE") => "PAUSED",
            ("PAUSED", "START") => "ACTIVE",
            ("ACTIVE" or "PAUSED", "STOP") => "COMPLETED",
            _ => null,
        };
        if (next is null)
        {
            return Refuse(400, "That cannot be done.");
        }

        study["status"] = next;
        return (200, study.DeepClone());
    }

    private (int, object) Approve(IEnumerable<string> ids)
    {
        var submissions = ids.Select(id => Submissions.Single(one => one.Id == id)).ToList();
        if (submissions.Any(one => one.Status != "AWAITING REVIEW"))
        {
            return Refuse(400, "Not all await review.");
        }

        submissions.ForEach(one => one.Status = "APPROVED");
        return (200, "Bulk approve in progress");
    }

    private (int, object) SetUpBonuses(string study, string csv)
    {
        var bonuses = csv.Split('\n')
            .Select(line => line.Split(','))
            .Select(cells =>
                (
                    Submission: Submissions.Find(one =>
                        one.Study == study && (one.Id == cells[0] || one.Participant == cells[0])
                    ),
                    Cents: (int)(decimal.Parse(cells[1], CultureInfo.InvariantCulture) * (MisreadsBonuses ? 1 : 100))
                )
            )
            .ToArray();
        if (bonuses.Length > 200 || bonuses.Any(bonus => bonus.Submission is null))
        {
            return Refuse(400, "Too many ids, or some are not of this study.");
        }

        string id = NewId();
        int amount = bonuses.Sum(bonus => bonus.Cents);
        _bulkBonuses[id] = bonuses;
        return (
            201,
            new
            {
                id,
                study,
                amount,
                fees = amount * FeeRate,
                vat = 0,
                total_amount = amount * (1 + FeeRate),
            }
        );
    }

    private (int, object) Pay(string id)
    {
        if (!HasFunds)
        {
            return Refuse(400, $"Insufficient funds for {Token}.");
        }

        PayCalls.Add(id);
        _bonusesUnderWay.AddRange(_bulkBonuses[id]);
        if (!PaysLate)
        {
            SettleBonuses();
        }

        return (202, "Bonus payments are being made.");
    }

    public sealed record Submission(string Id, string Participant, string Study)
    {
        public string Status { get; set; } = "ACTIVE";

        public DateTime StartedAt { get; } = DateTime.UtcNow;

        public DateTime? CompletedAt { get; set; }

        /// <summary>In cents.</summary>
        public List<int> Bonuses { get; } = [];

        public object Listed() =>
            new
            {
                id = Id,
                participant_id = Participant,
                status = Status,
                has_siblings = false,
                started_at = StartedAt,
                completed_at = CompletedAt,
            };

        public object Detail() =>
            new
            {
                id = Id,
                participant = Participant,
                status = Status,
                study_id = Study,
                started_at = StartedAt,
                bonus_payments = Bonuses.ToArray(),
            };
    }
}
