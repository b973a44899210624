using System.Text.Json.Nodes;
using Emptor.Cli.Simulating;
using Emptor.Labels;
using Emptor.Reports;
using static Emptor.Cli.Display.NumberText;

namespace Emptor.Cli.Commands.Labels;

/// <summary>A simulation of buying labels as text, as JSON and as a page.</summary>
internal static class LabelStudyOutput
{
    public static void Write(Terminal terminal, LabelStudy study)
    {
        terminal.Output.WriteLine(Subject(study));
        if (study.Results.Count > 0)
        {
            terminal.Write(Table(study.Results));
            terminal.Output.WriteLine(Legend(study));
        }

        foreach (string sentence in Findings(study))
        {
            terminal.Output.WriteLine(sentence);
        }
    }

    public static JsonObject ToJson(LabelStudy study)
    {
        var json = new JsonObject
        {
            ["items"] = study.Crowd.Pool.Items.Count,
            ["scoredItems"] = study.Crowd.Scored.Length,
            ["classes"] = Terminal.ToJson(study.Crowd.Pool.Classes),
            ["workers"] = study.Crowd.WorkerCount,
            ["answers"] = study.Crowd.AnswerCount,
            ["synthetic"] = study.Sources.Count > 0,
            ["onCall"] = study.Options.WorkersAreOnCall,
            ["trials"] = study.Options.Trials,
            ["seed"] = study.Options.Seed,
            ["results"] = new JsonArray([.. study.Results.Select(ToJson)]),
        };
        if ((study.Target ?? study.Margin) is { } target)
        {
            json[study.Margin is null ? "targetAccuracy" : "margin"] = target;
            json["plans"] = new JsonArray([.. study.Plans.Select(ToJson)]);
        }

        return json;
    }

    /// <param name="study">What was asked for.</param>
    /// <param name="curve">Its results, and those at further budgets.</param>
    public static string ToHtml(LabelStudy study, IReadOnlyList<LabelResult> curve)
    {
        var page = new HtmlReport("How good do my labels get?");
        foreach (string finding in Findings(study))
        {
            page.Lead(finding);
        }

        LabelResult[] inOrder = [.. curve.OrderBy(result => result.Budget)];
        page.Paragraph(Subject(study));
        page.Figures(
            (
                "Accuracy against money",
                "The share of right labels. Bars span two standard errors to either side.",
                AccuracyChart(study, inOrder)
            )
        );
        page.Heading("The figures");
        page.Paragraph(Method(study));
        page.Paragraph(Legend(study));
        page.Table(Table(inOrder));
        return page.ToString();
    }

    private static string NameOf(LabelResult result) => CampaignJson.Name(result.Strategy);

    private static string Method(LabelStudy study)
    {
        string trusted = study.Crowd.HasTrustedWorkers ? ", and then give the least agreed items to the trusted" : "";
        string choice = study.Options.WorkersAreOnCall
            ? "the items and the workers"
            : "what to ask each worker who comes";
        return $"Majority and dawid-skene spread the money evenly{trusted}. "
            + $"Adaptive chooses {choice}, and stops when every item is settled.";
    }

    private static string Legend(LabelStudy study) =>
        "The accuracy is by the true labels. Without them you would see only a spot check's 95% interval, and a guess. "
        + (
            study.Crowd.HasTrustedWorkers
                ? "Only adaptive spends part of its budget on that check."
                : "You would make that check yourself, outside the budget."
        );

    public static string Subject(LabelStudy study)
    {
        var crowd = study.Crowd;
        string features = crowd.Pool.Features is null ? "without features" : "with features";
        string sources = string.Join(
            "; ",
            study.Sources.Select(source =>
                $"{Phrase.Printable(source.Name)}, {Percent(source.Accuracy)} right at {Amount(source.Price)}"
            )
        );
        int synthetic = study.Sources.Sum(source => source.Workers);
        string real = Phrase.Count(crowd.WorkerCount - synthetic, "worker");
        string madeUp = $"{Phrase.Count(synthetic, "synthetic worker")} ({sources})";
        string workers =
            synthetic == 0 ? real
            : synthetic == crowd.WorkerCount ? madeUp
            : $"{real} and {madeUp}";
        return $"Labelling {Phrase.Count(crowd.Scored.Length, "item")} {features}, "
            + $"from {Phrase.Count(crowd.AnswerCount, "answer")} of {workers}, "
            + $"over {Phrase.Count(study.Options.Trials, "trial")}.";
    }

    private static IEnumerable<string> Findings(LabelStudy study)
    {
        if (study.Results.GroupBy(result => result.Budget).MaxBy(same => same.Key) is { } atLargest)
        {
            var shares = atLargest.Select(result => $"{Percent(result.Accuracy.Mean)} with {NameOf(result)}");
            yield return $"For {Amount(atLargest.Key)}, the share of right labels is {string.Join(", ", shares)}.";
        }

        string target = Percent(study.Target ?? 0);
        foreach (var (result, isReached) in study.Plans)
        {
            yield return isReached
                ? $"For {target}, {NameOf(result)} needs a budget of about {Amount(result.Budget)}."
                : $"With no budget does {NameOf(result)} reach {target}. Its best is {Percent(result.Accuracy.Mean)}.";
        }
    }

    private static TextTable Table(IEnumerable<LabelResult> results)
    {
        return new TextTable(
            ["Strategy", "Budget", "Accuracy", "Spot check", "Own guess", "Answers", "Spent"],
            results.Select(Cells)
        );

        static string[] Cells(LabelResult result) =>
            [
                NameOf(result),
                Amount(result.Budget),
                WithError(result.Accuracy, 3),
                result.MeasuredAccuracy is { } measured
                    ? $"{Fixed(measured.Low, 3)} to {Fixed(measured.High, 3)}"
                    : Fixed(null, 3),
                Fixed(result.EstimatedAccuracy, 3),
                Fixed(result.MeanAnswers, 0),
                Significant(result.MeanSpend),
            ];
    }

    private static Chart AccuracyChart(LabelStudy study, LabelResult[] curve)
    {
        const int TargetColour = 4;
        var byStrategy = curve.GroupBy(result => result.Strategy).OrderBy(results => results.Key);
        List<ChartSeries> series = [.. byStrategy.Select(Line)];
        if (study.Target is { } target)
        {
            ChartPoint[] ends = [new(curve[0].Budget.ToDouble(), target), new(curve[^1].Budget.ToDouble(), target)];
            series.Add(new ChartSeries("target", TargetColour, ends, Stroke.Dashed));
        }

        return new Chart(
            new ChartAxis("Budget") { Logarithmic = true },
            new ChartAxis("Accuracy") { Percent = true, StartsAtZero = false },
            series
        );

        static ChartSeries Line(IGrouping<LabelStrategy, LabelResult> results) =>
            new(
                CampaignJson.Name(results.Key),
                (int)results.Key,
                results.Select(one => new ChartPoint(
                    one.Budget.ToDouble(),
                    one.Accuracy.Mean,
                    one.Accuracy.StandardError
                ))
            );
    }

    private static JsonObject ToJson(LabelResult result)
    {
        var json = new JsonObject
        {
            ["strategy"] = NameOf(result),
            ["budget"] = Terminal.ToJson(result.Budget),
            ["accuracy"] = result.Accuracy.Mean,
            ["accuracySe"] = result.Accuracy.StandardError,
            ["estimatedAccuracy"] = result.EstimatedAccuracy,
            ["meanAnswers"] = result.MeanAnswers,
            ["meanSpend"] = result.MeanSpend,
            ["maxSpend"] = Terminal.ToJson(result.MaxSpend),
        };
        if (result.Statistic is { } share)
        {
            json["statistic"] = NumberJson.Of(share);
        }

        if (result.MeasuredAccuracy is { } measured)
        {
            json["measuredAccuracy"] = Terminal.ToJson(measured);
        }

        return json;
    }

    private static JsonObject ToJson(LabelPlan plan)
    {
        var json = ToJson(plan.Result);
        json["reached"] = plan.IsReached;
        return json;
    }
}
