using Emptor.Campaigns.Kinds.Records;
using Emptor.Estimates;
using Emptor.Files.Reading;
using Emptor.Files.Tables;
using Emptor.Learning;

namespace Emptor.Server.Kinds.Records;

/// <summary>How sellers are asked for a column.</summary>
internal enum ColumnUse
{
    Number,
    Category,
    Choices,
    Text,
    None,
}

/// <summary>Reads the posted form for a new campaign.</summary>
internal static class CampaignForm
{
    public const string Share = "share";
    public const string Mean = "mean";

    /// <summary>What the form offers to do with a column until the operator says otherwise.</summary>
    public static ColumnUse UsualUse(SourceTable pilot, SourceColumn column) =>
        column.Type switch
        {
            _ when UnusedColumns.Reason(column) is not null => ColumnUse.None,
            ColumnType.Category => ColumnUse.Category,
            ColumnType.Choices => ColumnUse.Choices,
            ColumnType.Text => HasOnlyTextAndLabel(pilot) ? ColumnUse.Text : ColumnUse.None,
            _ => ColumnUse.Number,
        };

    public static SourceTable ReadPilot(Form form)
    {
        var file = form.File("pilot") ?? throw new InputException("Choose a pilot table.", "pilot");
        return TableReader.Read(file, ReadOptionsOf(form));
    }

    public static Dataset ToDataset(SourceTable pilot, Form form)
    {
        var changed = ChangedUses(pilot, form).ToLookup(change => change.Use, change => change.Column);
        var unused = pilot.Columns.Where(column =>
            column.Type == ColumnType.Text && UsualUse(pilot, column) == ColumnUse.None
        );
        string[] unusedTexts = [.. unused.Select(column => column.Name).Except(changed.SelectMany(names => names))];
        var types = new ReadOptions
        {
            Numeric = [.. changed[ColumnUse.Number]],
            Categorical = [.. changed[ColumnUse.Category]],
            Choices = [.. changed[ColumnUse.Choices]],
            Text = [.. changed[ColumnUse.Text]],
        };
        pilot.SetTypes(types);

        var options = QuantityOf(pilot, form) is { } quantity
            ? pilot.OptionsToAskFor(quantity)
            : OptionsForModel(pilot, form);
        return pilot.ToDataset(options with { Ignore = [.. changed[ColumnUse.None], .. unusedTexts] }, notify: _ =>
        { });
    }

    /// <param name="form">The posted form.</param>
    /// <param name="encoder">The server's sentence encoder, which a campaign gets if it can use one.</param>
    public static RecordCampaignFile ToFile(Form form, SentenceEncoder? encoder)
    {
        var pilot = ReadPilot(form);
        var data = ToDataset(pilot, form);
        var file = RecordCampaignFile.FromPilot(
            data,
            budget: default,
            maxPrice: default,
            arrivals: 0,
            pilot.Questions
        ) with
        {
            Reading = StoredReading.Of(ReadOptionsOf(form), pilot),
        };
        if (QuantityOf(pilot, form) is { } quantity)
        {
            return file.ForNumber(quantity).WithMoney(form);
        }

        var warmStart = form.Text("warmStart") is null ? null : WarmStartEntry.Of(pilot.ToRecords(data));
        file = file.WithMoney(form).WithModel(form) with { WarmStart = warmStart };
        return encoder is not null && new RecordSettings(file).CanUseEncoder
            ? file with
            {
                Encoder = EncoderEntry.Of(encoder),
            }
            : file;
    }

    private static DatasetOptions OptionsForModel(SourceTable pilot, Form form)
    {
        var label = pilot.Columns.ElementAtOrDefault(form.Count(nameof(DatasetOptions.Label)) ?? -1);
        string? task = form.Text(nameof(DatasetOptions.Task));
        return new DatasetOptions
        {
            Label = label?.Name ?? throw new InputException("Choose the column to predict.", "Label"),
            Positive = form.List(nameof(DatasetOptions.Positive), ','),
            Task = task is null ? null : CampaignJson.Parse<TaskKind>(task, nameof(DatasetOptions.Task)),
        };
    }

    /// <summary>The number to buy, or null for a model.</summary>
    private static Quantity? QuantityOf(SourceTable pilot, Form form)
    {
        if (form.Text("buys") is not ((Share or Mean) and var buys))
        {
            return null;
        }

        var column = pilot.Columns.ElementAtOrDefault(form.Count("statistic") ?? -1)
            ?? throw new InputException("Choose the column to measure.", "statistic");
        if (buys == Mean)
        {
            return Quantity.Mean(column.Name);
        }

        string known = Phrase.List(column.AsCategories().Names);
        return CommaList.Split(form.Text("Share") ?? "") is { } values
            ? Quantity.Share(column.Name, values)
            : throw new InputException($"Give the values to count. The column has {known}.", "Share");
    }

    /// <summary>The label is not chosen yet, so one other column is taken to be that.</summary>
    private static bool HasOnlyTextAndLabel(SourceTable pilot) =>
        pilot.Columns.Count(column => column.Type != ColumnType.Text && UnusedColumns.Reason(column) is null) <= 1;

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
            if (use != UsualUse(pilot, column))
            {
                yield return (column.Name, use);
            }
        }
    }
}
