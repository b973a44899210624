using Emptor.Campaigns.Kinds.Labels;

namespace Emptor.Server.Kinds.Labels;

/// <summary>One item of the pool.</summary>
/// <param name="Item">Its name.</param>
/// <param name="Record">What workers see of it, by column.</param>
/// <param name="Image">The path of its image.</param>
internal sealed record ItemDocument(string Item, Dictionary<string, string> Record, string? Image = null)
{
    /// <summary>Its label, as the export has it.</summary>
    public string? Label { get; init; }

    /// <summary>The model's guess of the chance that the label is right.</summary>
    public double? Confidence { get; init; }

    /// <summary>Whether the label is known, corrected, checked or a trusted worker's.</summary>
    public bool? Trusted { get; init; }

    /// <summary>Its answers, the oldest first.</summary>
    public ItemAnswer[]? Answers { get; init; }

    /// <summary>The item without its label and its answers.</summary>
    public static ItemDocument Of(OpenedLabelCampaign campaign, int number)
    {
        var item = campaign.Live.Loader.Item(number);
        string? image = item.ImageHash is null ? null : $"{campaign.ApiPath()}/images/{number + 1}";
        return new ItemDocument(item.Name, item.ValuesOf(campaign.Settings.Pool.Show), image);
    }
}

/// <param name="Worker">What exports call the worker.</param>
/// <param name="Label">The class that they gave.</param>
internal sealed record ItemAnswer(string Worker, string Label);

/// <param name="Matches">The number of all the items that were asked for.</param>
/// <param name="Items">This page of them, the most doubtful first.</param>
internal sealed record ItemPage(int Matches, ItemDocument[] Items);

/// <summary>Which items to review.</summary>
/// <param name="Class">Their label.</param>
/// <param name="Worker">Someone who has answered them, as exports call them or else as they were invited.</param>
/// <param name="Item">The name of just one.</param>
internal sealed record ItemReview(string? Class = null, string? Worker = null, string? Item = null)
{
    /// <summary>
    /// The least likely labels come first, then the items without an answer, and last the trusted. Among one worker's
    /// items, those come first where their answer is least likely.
    /// </summary>
    /// <exception cref="InputException">The class is not one of the campaign's.</exception>
    /// <exception cref="RefusalException">There is no such worker.</exception>
    public ItemPage PageIn(OpenedLabelCampaign campaign, PoolAdvice advice, int skip, int limit)
    {
        FieldCheck.Require(skip >= 0, "skip", "zero or more");
        if (advice.Labels is not { Inference: var inference } labels)
        {
            return new ItemPage(0, []);
        }

        int? label = string.IsNullOrWhiteSpace(Class) ? null : campaign.Settings.RequireClass(Class, "class");
        int[] matches =
        [
            .. InOrder(advice, labels, campaign)
                .Where(item => label is null || (inference.LabelOf(item) == label && labels.HasEvidence(item)))
                .Where(item => string.IsNullOrWhiteSpace(Item) || labels.Fit.Pool.Items[item] == Item.Trim()),
        ];
        int[] page = [.. matches.Skip(skip).Take(limit)];
        HashSet<int> onPage = [.. page];
        var answers = advice
            .Contents.Answers.Where(answer => onPage.Contains(answer.Item))
            .ToLookup(answer => answer.Item);
        return new ItemPage(matches.Length, Array.ConvertAll(page, Describe));

        ItemDocument Describe(int item) =>
            ItemDocument.Of(campaign, item) with
            {
                Label = campaign.Classes[inference.LabelOf(item)],
                Confidence = inference.ConfidenceIn(item),
                Trusted = labels.IsCertain(item),
                Answers =
                [
                    .. answers[item]
                        .Select(answer => new ItemAnswer(
                            advice.Contents.Workers[answer.Worker].Name,
                            campaign.Classes[answer.Label]
                        )),
                ],
            };
    }

    private IEnumerable<int> InOrder(PoolAdvice advice, PoolLabels labels, OpenedLabelCampaign campaign)
    {
        if (string.IsNullOrWhiteSpace(Worker))
        {
            return labels.Fit.Items.OrderBy(item =>
                (labels.IsCertain(item), !labels.HasEvidence(item), labels.Inference.ConfidenceIn(item))
            );
        }

        var workers = WorkerDocument.AllOf(campaign, advice);
        var named = Array.Find(workers, one => one.Worker == Worker)
            ?? Array.Find(workers, one => one.Seller == Worker);
        int place = advice.Contents.RequireWorker(named?.Worker ?? Worker);
        return advice
            .Contents.Answers.Where(answer => answer.Worker == place)
            .OrderBy(answer => labels.Fit.Beliefs[answer.Item][answer.Label])
            .Select(answer => answer.Item);
    }
}
