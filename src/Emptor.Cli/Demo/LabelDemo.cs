using Emptor.Campaigns.Kinds.Labels;
using Emptor.Cli.Auditing;
using Emptor.Files.Reading;
using Emptor.Files.Tables;
using Emptor.Labels;
using Emptor.Server.Kinds.Labels;

namespace Emptor.Cli.Demo;

/// <summary>Plays the label demo's workers and then its operator, over HTTP as real ones would.</summary>
internal sealed class LabelDemo(Reviews reviews, CampaignClient campaign, Uri server, CancellationToken cancellation)
{
    // People take seconds over an item, in which the server weighs the last answers. These pauses stand for that.
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(40);
    private static readonly TimeSpan PauseWhenWatched = TimeSpan.FromSeconds(1);

    /// <summary>Whether workers go slowly enough to follow, and the campaign is left open.</summary>
    public bool IsWatched { get; init; }

    public Task WorkAsync(IReadOnlyList<Invitation> invites) => Task.WhenAll(invites.Select(WorkAsync));

    /// <summary>
    /// Pays out, saves the campaign's files in a folder, audits the journal and spot-checks the labels.
    /// </summary>
    public async Task<LabelDemoSummary> ConcludeAsync(string folder)
    {
        var status = IsWatched ? await campaign.StatusAsync() : await campaign.ChangeAsync("close");
        string payout = await campaign.PayOutAsync(folder);
        var files = await campaign.ExportLabelsAsync(status, folder);
        var pool = await campaign.PoolAsync();
        var labels = TableReader.Read(files.Labels, new ReadOptions()).Find("label", setting: null);
        int[] items = [.. Enumerable.Range(0, pool.Items)];
        return new LabelDemoSummary(
            status.Currency,
            status.Budget,
            status.Spent,
            pool.Items,
            pool.Answers,
            Accuracy: items.Average(item => LabelOf(item) == TruthOf(item) ? 1.0 : 0),
            SpotCheck.Simulate(items, SpotCheck.UsualCount, LabelOf, TruthOf, new SeededRandom(seed: 1)),
            Dismissed: pool.Workers.Count(worker => worker.Dismissed),
            JournalAudit.Check(new InputFile(files.Journal)).Journal.Entry,
            files,
            payout
        );

        int LabelOf(int item) => Array.IndexOf(Reviews.Classes, labels.Text(item));

        int TruthOf(int item) => Array.IndexOf(Reviews.Classes, reviews.TrueLabel(item));
    }

    private async Task WorkAsync(Invitation invite, int worker)
    {
        var api = new ApiClient(server, invite.Token, cancellation);
        var random = new SeededRandom(seed: 1, trial: worker);
        var work = await api.PostAsync<WorkDocument>("/v1/item");
        while (work.State is WorkState.Item or WorkState.Wait)
        {
            await Task.Delay(IsWatched ? PauseWhenWatched : Pause, cancellation);
            work = work.Item is { } item
                ? await api.PostAsync<WorkDocument>(
                    "/v1/item/answer",
                    new AnswerRequest(item.Turn, reviews.Answer(item.Record, Reviews.Diligence[worker], random))
                )
                : await api.PostAsync<WorkDocument>("/v1/item");
        }
    }
}

/// <summary>What the label demo's campaign came to.</summary>
/// <remarks>The accuracy is by the synthetic truth. Only the measured one could be had for real items.</remarks>
internal sealed record LabelDemoSummary(
    string Currency,
    Money Budget,
    Money Spent,
    int Items,
    int Answers,
    double Accuracy,
    MeasuredAccuracy MeasuredAccuracy,
    int Dismissed,
    long AuditedEntries,
    ExportedLabels Files,
    string Payout
)
{
    public void Write(TextWriter output)
    {
        var currency = Campaigns.Currency.Of(Currency);
        output.WriteLine($"Spent    {currency.Show(Spent)} of {currency.Show(Budget)}");
        output.WriteLine(
            $"Bought   {Phrase.Count(Answers, "answer")}; three for each item would be {Phrase.Count(3 * Items)}"
        );
        output.WriteLine($"Checked  {MeasuredAccuracy.Checked} of the {Phrase.Count(Items, "label")}, at random");
        output.WriteLine($"Right    {NumberText.Measured(MeasuredAccuracy)}");
        output.WriteLine($"Stopped  {Phrase.Count(Dismissed, "worker")} for being wrong too often");
        output.WriteLine($"Audit    passed, on {Phrase.Count(AuditedEntries)} entries");
        output.WriteLine();
        output.WriteLine($"Labels   {Files.Labels}");
        output.WriteLine($"Answers  {Files.Answers}");
        output.WriteLine($"Model    {Files.Model}");
        output.WriteLine($"Payout   {Payout}");
        output.WriteLine($"Journal  {Files.Journal}");
    }
}
