using Emptor.Campaigns.Settings;
using Emptor.Files.Reading;
using Emptor.Files.Tables;
using Emptor.Records;
using Emptor.Server.Pages;

namespace Emptor.Server.Dashboard.NewCampaign;

/// <summary>How sellers are asked for a column.</summary>
internal enum ColumnUse
{
    Number,
    Category,
    None,
}

/// <summary>Reads the posted form for a new campaign.</summary>
internal static class CampaignForm
{
    /// <summary>What the form offers to do with a column until the operator says otherwise.</summary>
    public static ColumnUse UsualUse(SourceColumn column) =>
        column.Type switch
        {
            ColumnType.Number or ColumnType.Date => ColumnUse.Number,
            ColumnType.Category => ColumnUse.Category,
            _ => ColumnUse.None,
        };

    public static SourceTable ReadPilot(Form form)
    {
        var file = form.File("pilot") ?? throw new InputException("Choose a pilot table.", "pilot");
        return TableReader.Read(file, ReadOptionsOf(form));
    }

    public static Dataset ToDataset(SourceTable pilot, Form form)
    {
        var changed = ChangedUses(pilot, form).ToLookup(change => change.Use, change => change.Column);
        pilot.SetTypes(changed[ColumnUse.Number], changed[ColumnUse.Category]);

        var label = pilot.Columns.ElementAtOrDefault(form.Count(nameof(DatasetOptions.Label)) ?? -1);
        string? task = form.Text(nameof(DatasetOptions.Task));
        var options = new DatasetOptions
        {
            Label = label?.Name ?? throw new InputException("Choose the column to predict.", "Label"),
            Positive = form.List(nameof(DatasetOptions.Positive), ','),
            Task = task is null ? null : CampaignJson.Parse<TaskKind>(task, nameof(DatasetOptions.Task)),
            Ignore = [.. changed[ColumnUse.None]],
        };
        return pilot.ToDataset(options, notify: _ => { });
    }

    public static CampaignFile ToFile(Form form)
    {
        var pilot = ReadPilot(form);
        var data = ToDataset(pilot, form);
        var file = CampaignFile.FromPilot(
            data,
            form.Amount("budget") ?? default,
            form.Amount("maxPrice") ?? default,
            form.Count("arrivals") ?? 0
        );
        return WithRanges(file, pilot, form) with
        {
            Name = form.Text("name") ?? file.Name,
            Buyer = form.Text("buyer") ?? "",
            Purpose = form.Text("purpose") ?? "",
            Consent = form.Text("consent") ?? "",
            Currency = form.Text("currency")?.ToUpperInvariant() ?? file.Currency,
            Protocol = form.Text("protocol") ?? file.Protocol,
            Strategy = form.Text("strategy") ?? file.Strategy,
            Learner = form.Text("learner") ?? file.Learner,
            Goal = form.Text("goal"),
            Reading = StoredReading.Of(ReadOptionsOf(form), pilot),
            LabelBlind = form.Text("labelBlind") is not null,
            WarmStart = form.Text("warmStart") is null ? null : WarmStartEntry.Of(pilot.ToRecords(data)),
            BasePay = form.Amount("basePay"),
            MinPrice = form.Amount("minPrice"),
            Deadline = form.Time("deadline"),
            PointWorth = form.Amount("pointWorth"),
            PriceStep = form.Amount("priceStep"),
            Fee = new() { Rate = Percentage(form, "fee.rate") ?? 0, Fixed = form.Amount("fee.fixed") ?? default },
            OfferTimeoutSeconds = MinutesAsSeconds(form, "offerTimeoutSeconds") ?? file.OfferTimeoutSeconds,
            SharedLink = form.Text("sharedLink.parameter") is { } parameter
                ? new(parameter, InvitedOnly: form.Text("anyId") is null)
                : null,
            CompletionUrl = form.Text("completionUrl"),
            Questions = Questions(file, pilot, form),
            Attention = Attention(form),
        };
    }

    private static ReadOptions ReadOptionsOf(Form form)
    {
        var options = ReadSettings.Parse(setting => form.Text(setting.Name));
        return options with { Missing = form.List(nameof(ReadOptions.Missing), ',') };
    }

    /// <summary>The columns for which the operator chose another use than the usual one.</summary>
    private static IEnumerable<(string Column, ColumnUse Use)> ChangedUses(SourceTable pilot, Form form)
    {
        foreach (var (index, column) in pilot.Columns.Index())
        {
            if (form.Text($"use{index}") is not { } chosen)
            {
                continue;
            }

            var use = CampaignJson.Parse<ColumnUse>(chosen, "use");
            if (use != UsualUse(column))
            {
                yield return (column.Name, use);
            }
        }
    }

    /// <summary>The file's questions, each replaced by the operator's wording where there is one.</summary>
    private static Dictionary<string, string> Questions(CampaignFile file, SourceTable pilot, Form form)
    {
        var questions = file.Questions.ToDictionary();
        foreach (var (index, column) in pilot.Columns.Index())
        {
            if (questions.ContainsKey(column.Name) && form.Text($"question{index}") is { } typed)
            {
                questions[column.Name] = typed;
            }
        }

        return questions;
    }

    /// <summary>The file with the ranges that the form has. A bound that was cleared is no bound.</summary>
    private static CampaignFile WithRanges(CampaignFile file, SourceTable pilot, Form form)
    {
        var indexOf = pilot.Columns.Index().ToDictionary(entry => entry.Item.Name, entry => entry.Index);
        return file with
        {
            Label = file.Label with { Allowed = RangeOf(file.Label.Column, file.Label.Allowed) },
            Features = Array.ConvertAll(file.Features, one => one with { Allowed = RangeOf(one.Column, one.Allowed) }),
        };

        AllowedRange? RangeOf(string column, AllowedRange? proposed)
        {
            int index = indexOf[column];
            bool wasShown = proposed is not null && form.Has($"min{index}");
            return wasShown ? new AllowedRange(form.Bound($"min{index}"), form.Bound($"max{index}")) : proposed;
        }
    }

    private static AttentionEntry[]? Attention(Form form)
    {
        string[] choices = form.List("attention.choices", ',');
        var entry = new AttentionEntry(form.Text("attention") ?? "", choices, form.Text("attention.answer") ?? "");
        return entry is { Question: "", Choices: [], Answer: "" } ? null : [entry];
    }

    private static decimal? Percentage(Form form, string name) => form.Number(name) / 100;

    private static int? MinutesAsSeconds(Form form, string name) => 60 * form.Count(name);
}
