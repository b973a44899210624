using System.Text.Json;
using Emptor.Files.Labels;
using Emptor.Files.Tables;
using Emptor.Reports;

namespace Emptor.Cli.Commands;

/// <summary>How <c>emptor inspect</c> shows that a file of answers was understood.</summary>
internal sealed record AnswerSummary(
    string? Platform,
    string Layout,
    string ItemColumn,
    string WorkerColumn,
    string LabelColumn,
    string[] OtherQuestions,
    int Answers,
    int Items,
    int Workers,
    int KnownLabels,
    double? Cost,
    AnswerSummary.ClassCount[] Classes,
    Dictionary<string, int> LeftOut,
    AnswerSummary.Sample[] Head
)
{
    private const int HeadAnswers = 5;
    private const int ClassesShown = 12;

    public static AnswerSummary Of(AnswerFile read, Action<Notice> notify)
    {
        var file = read.Files[0];
        string[] classes = ClassNames.In(read.Known.Values, read.Labels, notify);
        var spellings = new Spellings(classes);
        var counts = read.Labels.CountBy(label => spellings.Find(label) ?? -1).ToDictionary();
        return new AnswerSummary(
            file.Platform,
            file.Layout,
            file.Item?.Name ?? "",
            file.Worker.Name,
            file.Label.Name,
            file.OtherQuestions,
            read.Answers.Count,
            read.Items.Count(),
            read.Answers.DistinctBy(answer => answer.Worker).Count(),
            read.Known.Count,
            read.HasPrices ? Math.Round(read.All.Sum(answer => answer.Price.ToDouble()), digits: 6) : null,
            [.. classes.Select((name, place) => new ClassCount(name, counts.GetValueOrDefault(place)))],
            Enum.GetValues<LeftOutReason>()
                .ToDictionary(reason => JsonNamingPolicy.CamelCase.ConvertName($"{reason}"), read.LeftOut.CountOf),
            [.. read.Answers.Take(HeadAnswers).Select(answer => new Sample(answer.Item, answer.Worker, answer.Label))]
        );
    }

    public void Write(Terminal terminal)
    {
        string origin = Platform is null ? "" : $" from {Platform}";
        string cost = Cost is { } money ? $" They cost {Phrase.Number(money)}." : "";
        terminal.Output.WriteLine(
            $"As answers{origin}: {Phrase.Count(Answers, "answer")} of {Phrase.Count(Workers, "worker")} "
                + $"to {Phrase.Count(Items, "item")}, and {Phrase.Count(LeftOut.Values.Sum())} left out.{cost}"
        );
        string[][] decisions =
        [
            ["--layout", Layout],
            ["--item-column", ItemColumn],
            ["--worker-column", WorkerColumn],
            ["--label-column", LabelColumn],
        ];
        terminal.Write(new TextTable(["Option", "Decided"], decisions, TextColumns: 2));

        var commonest = Classes.OrderByDescending(one => one.Answers).Take(ClassesShown);
        string heading =
            Classes.Length > ClassesShown ? $"Commonest of {Phrase.Count(Classes.Length)} classes" : "Class";
        terminal.Write(
            new TextTable(
                [heading, "Answers"],
                commonest.Select(string[] (one) => [one.Class, Phrase.Count(one.Answers)])
            )
        );

        var head = Head.Select(string[] (one) => [Phrase.Quote(one.Item), one.Worker, one.Label]);
        terminal.Write(new TextTable(["First items", "Worker", "Label"], head, TextColumns: 3));
    }

    internal sealed record ClassCount(string Class, int Answers);

    internal sealed record Sample(string Item, string Worker, string Label);
}
