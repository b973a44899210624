using System.Net;
using System.Security.Cryptography;
using static Emptor.Campaigns.FieldCheck;

namespace Emptor.Server.Connectors.Prolific;

/// <summary>
/// Makes, publishes and stops a campaign's study. Each step first asks Prolific how things stand, so after a lost
/// answer the operator can simply take it again.
/// </summary>
internal sealed class Studies(ProlificApi api, ServerOptions options)
{
    private const string CodeLetters = "ABCDEFGHJKMNPQRSTUVWXYZ23456789";
    private const int CodeLength = 8;
    private const int QuestionsAMinute = 4;
    private const int MinutesBesidesQuestions = 2;
    private const int MostMinutes = 600;

    /// <exception cref="RefusalException">The campaign is not connected.</exception>
    public static string IdOf(OpenedCampaign campaign) =>
        campaign.Store.Read(db => db.FindStudy(campaign.Id))?.Id
        ?? throw new RefusalException(Refusal.NotFound, "The campaign has no study on Prolific. Connect it first.");

    public static int UsualMinutes(CampaignSettings settings) =>
        MinutesBesidesQuestions
        + ((settings.Schema.Encoder.Columns.Count + settings.File.AttentionWords().Length) / QuestionsAMinute);

    /// <summary>Makes the draft study, unless it exists. That costs nothing.</summary>
    public async Task<StudyDocument> ConnectAsync(OpenedCampaign campaign, ConnectRequest request, HttpRequest origin)
    {
        var study = await FindEarlierAsync(campaign) ?? await CreateAsync(campaign, request, origin);
        await campaign.Live.ChangeAsync(c =>
        {
            var row = c.Db.FindStudy(c.Id) ?? throw new InvalidOperationException("No intent was recorded.");
            c.Db.SaveStudy(c.Id, row with { Id = study.Id });
        });
        return await DescribeAsync(campaign, study);
    }

    public async Task<StudyDocument> ReadAsync(OpenedCampaign campaign) =>
        await DescribeAsync(campaign, await api.RequireStudyAsync(IdOf(campaign)));

    public async Task<StudyDocument> PublishAsync(OpenedCampaign campaign, PublishRequest request)
    {
        var study = await ReadAsync(campaign);
        if (study.Obstacles is [var obstacle, ..])
        {
            throw new InputException(obstacle);
        }

        if (!study.CanPublish)
        {
            return study;
        }

        Confirmations.Require(request.Confirm, study.Cost, "Publishing commits", campaign.Settings.Currency);
        await campaign.Live.ChangeAsync(c =>
        {
            // Sellers may have come since the study was read, and the ledger would take that for a fault.
            if (MoneyObstacles(c.Settings, c.Totals, study.Places).FirstOrDefault() is { } late)
            {
                throw new InputException(late);
            }

            c.Append(new Recruiting(study.Places, study.Cost));
            c.Db.SetStudyHalt(c.Id, StudyHalt.None);
        });
        await api.TransitionAsync(study.Id, "PUBLISH");
        return await ReadAsync(campaign);
    }

    public async Task<StudyDocument> StopAsync(OpenedCampaign campaign)
    {
        await new Recruitment(api, campaign).StopAsync();
        return await ReadAsync(campaign);
    }

    private static string InternalName(OpenedCampaign campaign) => $"Emptor {campaign.Id}";

    /// <summary>What would make Prolific send people whom the campaign cannot pay.</summary>
    private static IEnumerable<string> MoneyObstacles(CampaignSettings settings, Totals totals, int places)
    {
        var currency = settings.Currency;
        var counted = settings.Terms.CostOfSale(settings.Terms.MinPrice).Times(places);
        var free = totals.Budget - totals.Balance.Spent - totals.Balance.Reserved;
        if (totals.Phase != Phase.Open)
        {
            yield return $"The campaign is {CampaignJson.Name(totals.Phase)}, so participants would get no offer.";
        }

        if (places < 1 || counted > free || (totals.Deadline is null && places > totals.ArrivalsLeft()))
        {
            yield return "The campaign's arrivals and budget do not cover "
                + $"{Phrase.Count(places, "more participant")}. "
                + "Top it up, or give the study fewer places.";
        }
    }

    /// <summary>
    /// Prolific charges the same rate on bonuses, so a fixed fee that covers the rewards is not enough.
    /// </summary>
    private static IEnumerable<string> FeeObstacles(CampaignSettings settings, Money rewards, Money cost)
    {
        if (rewards > Money.Zero && cost.Major > Math.Ceiling(100 * rewards.Major * (1 + settings.File.Fee.Rate)) / 100)
        {
            decimal rate = Math.Ceiling(1_000 * ((cost.Major / rewards.Major) - 1)) / 1_000;
            yield return $"Prolific charges {settings.Currency.Show(cost)} "
                + $"for rewards of {settings.Currency.Show(rewards)}, "
                + "which is more than the budget counts. "
                + $"The campaign needs a fee rate of {Phrase.Number((double)rate)} or more, "
                + "which only a new draft can have.";
        }
    }

    /// <summary>The study that an earlier request made, even if its answer was lost.</summary>
    private async Task<Study?> FindEarlierAsync(OpenedCampaign campaign)
    {
        if (campaign.Store.Read(db => db.FindStudy(campaign.Id)) is not { } row)
        {
            return null;
        }

        if (row.Id is not null && await api.FindStudyAsync(row.Id) is { } known)
        {
            return known;
        }

        // Its participants may still be unpaid, so a study that may have had any is never replaced.
        if (row.Id is not null && campaign.ReadTotals() is { HasRecruited: true } or { Balance.Offers: > 0 })
        {
            throw new RefusalException(
                Refusal.NotFound,
                "Prolific does not show the campaign's study. Check the token."
            );
        }

        var listed = (await api.StudiesAsync()).Find(study => study.InternalName == InternalName(campaign));
        return listed is null ? null : await api.FindStudyAsync(listed.Id);
    }

    private async Task<Study> CreateAsync(OpenedCampaign campaign, ConnectRequest request, HttpRequest origin)
    {
        var settings = campaign.Settings;
        PayoutCsv.Check(PayoutFormat.Prolific, settings.Currency.Code);
        Require(settings.HasBasePay, "basePay", "set before the launch, since it is the study's reward");
        Require(request.Minutes is null or (>= 1 and <= MostMinutes), "minutes", $"from 1 to {MostMinutes}");
        Require(request.Project is null || ProlificApi.IsId(request.Project), "project", "an id of 24 characters");
        string link = LinkTo(campaign, origin);

        var totals = campaign.ReadTotals();
        int places = Math.Max(1, totals.ArrivalsLeft());
        var cost = await api.CostAsync(settings.Terms.BasePay, places);
        int minutes = request.Minutes ?? UsualMinutes(settings);
        var obstacles = MoneyObstacles(settings, totals, places)
            .Concat(HourlyPay.Obstacles(settings.Terms.BasePay, minutes, settings.Currency))
            .Concat(FeeObstacles(settings, settings.Terms.BasePay.Times(places), cost));
        if (obstacles.FirstOrDefault() is { } obstacle)
        {
            throw new InputException(obstacle);
        }

        var row = await campaign.Live.DoAsync(RecordIntent);
        var wording = campaign.CurrentWording;
        return await api.CreateStudyAsync(
            new StudyDraft(
                wording.Name,
                InternalName(campaign),
                Description(wording),
                link,
                row.CompletionCode,
                places,
                minutes,
                settings.Terms.BasePay,
                request.Project
            )
        );
    }

    private static StudyRow RecordIntent(Campaign campaign)
    {
        var row = campaign.Db.FindStudy(campaign.Id)
            ?? new StudyRow(RandomNumberGenerator.GetString(CodeLetters, CodeLength), Id: null);
        campaign.Db.SaveStudy(campaign.Id, row);
        return row;
    }

    /// <summary>Prolific takes a description as HTML, so the operator's text is encoded.</summary>
    private static string Description(CampaignWording wording)
    {
        string lead = wording.Word("intro.lead").Replace("{buyer}", wording.BuyerToShow(), StringComparison.Ordinal);
        var paragraphs = wording.Purpose.Split('\n').Prepend(lead).Where(text => !string.IsNullOrWhiteSpace(text));
        return string.Concat(paragraphs.Select(text => $"<p>{WebUtility.HtmlEncode(text)}</p>"));
    }

    private string LinkTo(OpenedCampaign campaign, HttpRequest origin)
    {
        string page = options.Link(origin, $"/join/{campaign.Id}");
        if (new Uri(page).IsLoopback && options.Prolific?.Address.IsLoopback == false)
        {
            throw new InputException($"Participants cannot reach {page}. Start the server with --public-url.");
        }

        var placeholders = ParticipantCheck.Parameters.Select(name => $"{name}={{{{%{name}%}}}}");
        return $"{page}?{string.Join('&', placeholders)}";
    }

    private async Task<StudyDocument> DescribeAsync(OpenedCampaign campaign, Study study)
    {
        var settings = campaign.Settings;
        int places = (int)study.TotalAvailablePlaces;
        var reward = ProlificApi.FromCents(study.Reward);
        // The calculator knows only the account's rates, and a study may have others.
        var cost = study.TotalCost is > 0 and { } own
            ? ProlificApi.FromCents(own)
            : await api.CostAsync(reward, places);
        string currency = study switch
        {
            { CurrencyCode: { Length: > 0 } code } => code,
            { Project: { } project } => await api.CurrencyAsync(project),
            _ => "an unknown currency",
        };

        // The study can be edited on Prolific, so nothing that it was made with is taken for granted.
        List<string> obstacles = [];
        if (currency != settings.Currency.Code)
        {
            obstacles.Add($"The study pays in {currency}, and the campaign is in {settings.Currency.Code}.");
        }

        if (reward != settings.Terms.BasePay)
        {
            obstacles.Add(
                $"The study's reward must be the base pay of {settings.Currency.Show(settings.Terms.BasePay)}, "
                    + "since the budget counts no more."
            );
        }

        obstacles.AddRange(HourlyPay.Obstacles(reward, study.EstimatedCompletionTime ?? 0, settings.Currency));
        obstacles.AddRange(FeeObstacles(settings, reward.Times(places), cost));
        obstacles.AddRange(study.IsDraft ? MoneyObstacles(settings, campaign.ReadTotals(), places) : []);
        return new StudyDocument(
            study.Id,
            study.Status,
            ProlificApi.PageOf(study.Id),
            places,
            reward,
            cost,
            currency,
            CanPublish: study.IsDraft && obstacles.Count == 0,
            study.CanBeStopped,
            [.. obstacles]
        );
    }
}
