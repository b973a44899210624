using Emptor.Campaigns.Settings;
using Emptor.Files.Reading;
using Emptor.Files.Tables;
using Emptor.Records;
using Emptor.Server.Dashboard.Editor;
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
        var file = CampaignFile.FromPilot(data, budget: default, maxPrice: default, arrivals: 0) with
        {
            Reading = StoredReading.Of(ReadOptionsOf(form), pilot),
            WarmStart = form.Text("warmStart") is null ? null : WarmStartEntry.Of(pilot.ToRecords(data)),
        };
        return file.WithMoney(form).WithModel(form);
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
}
