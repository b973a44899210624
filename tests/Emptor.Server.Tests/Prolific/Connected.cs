namespace Emptor.Server.Tests.Prolific;

/// <summary>
/// A base for tests whose server has a token for the stand-in. Each ends by looking for that in the logs.
/// </summary>
public abstract class Connected(bool onPostgres = false) : Served(onPostgres)
{
    protected ProlificStandIn Prolific { get; private set; }

    public override async ValueTask InitializeAsync()
    {
        Prolific = await ProlificStandIn.Start();
        await base.InitializeAsync();
    }

    public override async ValueTask DisposeAsync()
    {
        await base.DisposeAsync();
        await Prolific.DisposeAsync();
        Assert.DoesNotContain(ProlificStandIn.Token, Logs);
        GC.SuppressFinalize(this);
    }

    private protected override ServerOptions Configure(ServerOptions options) =>
        options with
        {
            Prolific = new ProlificAccount(Prolific.Address, ProlificStandIn.Token),
            RateLimit = 10_000,
        };

    /// <summary>A campaign with a base pay of 2 and Prolific's fee, in which every record gets 10.</summary>
    protected Task<TestCampaign> CreateForPanel(int arrivals = 8, decimal feeRate = 0.25m) =>
        Create(
            new
            {
                protocol = "broker",
                budget = (15 * arrivals) + 10,
                arrivals,
                basePay = 2,
                fee = new { rate = feeRate },
                purpose = "<b>Why",
            }
        );

    protected async Task<TestCampaign> Publish(int arrivals = 8)
    {
        var campaign = await CreateForPanel(arrivals);
        var study = await campaign.Post("/prolific/connect");
        Assert.Equal(
            "ACTIVE",
            (string)(await campaign.Post("/prolific/publish", new { confirm = study["cost"] }))["status"]
        );
        return campaign;
    }

    protected Task<Answer> Visit(ProlificStandIn.Submission submission) =>
        Operator.As(null).Get(new Uri(Prolific.LinkOf(submission)).PathAndQuery);

    protected async Task<Api> Join(ProlificStandIn.Submission submission) =>
        Operator.As((await Visit(submission)).Headers.Location.OriginalString.Split('/')[^1]);

    /// <summary>A participant comes, bids, and finishes on Prolific.</summary>
    protected async Task<ProlificStandIn.Submission> TakePart(TestCampaign campaign, decimal cost = 0)
    {
        var submission = Prolific.Recruit();
        Assert.Equal(200, (await campaign.Sell(await Join(submission), Clinic.Record(), cost)).Status);
        submission.Status = "AWAITING REVIEW";
        return submission;
    }

    /// <summary>Makes the next request whose method and path have this text go wrong.</summary>
    protected void Once(string call, Mishap mishap)
    {
        int seen = 0;
        Prolific.Trouble = request =>
            request.Contains(call, StringComparison.Ordinal) && seen++ == 0 ? mishap : Mishap.None;
    }
}
