using Emptor.Files.Labels;
using Emptor.Files.Output;
using Emptor.Labels;
using static Emptor.Cli.Options.OptionText;

namespace Emptor.Cli.Commands.Labels;

/// <summary><c>emptor labels tasks</c>.</summary>
internal sealed class TasksCommand : Command
{
    private const int UsualCount = 100;

    private readonly Terminal _terminal;
    private readonly PoolArguments _pool = new("The answers so far, if any.", "True labels, which are kept out.");
    private readonly Option<string> _count = Single("--count", "N", $"The number of tasks. [default: {UsualCount}]");
    private readonly Option<string> _file = Required(
        "--out",
        "FILE.json",
        "Where to write the tasks. The labelling configuration goes beside it, as FILE.xml."
    );

    private readonly Option<string[]> _show = Several(
        "--show",
        "COL",
        "The columns that annotators see. [default: all]"
    );

    public TasksCommand(Terminal terminal)
        : base("tasks", "Write the items that are most worth an answer as Label Studio's tasks.")
    {
        _terminal = terminal;
        _pool.AddTo(this, needsItems: true, () => this.AddOptions(_count, _file, _show));
        SetAction((parsed, cancellation) => Task.Run(() => Run(parsed, cancellation), cancellation));
    }

    private void Run(ParseResult parsed, CancellationToken cancellation)
    {
        string[] inputs = _pool.Paths(parsed);
        var taskFile = new OutputFile(parsed.GetRequiredValue(_file), inputs);
        var configurationFile = new OutputFile(Path.ChangeExtension(taskFile.Path, "xml"), [.. inputs, taskFile.Path]);
        int count = parsed.Count(_count, Limits.Rows) ?? UsualCount;

        var input = _pool.Read(parsed, _terminal.Notify);
        var columns = input.Items?.Shown(parsed.List(_show)) ?? [];
        var images = input.Items?.ImageColumn is { } place ? input.Items.Content[place] : null;
        int[] items = Choose(input, count, cancellation);
        var studio = new LabelStudioTasks(
            [.. columns.Select(column => column.Name)],
            Array.IndexOf(columns, images) is >= 0 and var shown ? shown : null
        );
        taskFile.Write(Terminal.Format(LabelStudioTasks.Tasks(items.Select(Contents))));
        configurationFile.Write(studio.Configuration(input.Pool.Classes));
        _terminal.Output.WriteLine(
            $"Wrote {Phrase.Count(items.Length, "task")} to {InputFile.Quote(taskFile.Path)}, "
                + $"and their labelling configuration to {InputFile.Quote(configurationFile.Path)}."
        );
        if (items.Length < Math.Min(count, input.Pool.Items.Count))
        {
            _terminal.Note("Every other item has a trusted label.");
        }

        (string, IReadOnlyList<string>) Contents(int item) =>
            (input.Pool.Items[item], [.. columns.Select(column => column.Text(item))]);
    }

    /// <summary>
    /// What a buyer who has the answers so far would ask a new worker, of the most expensive kind among them.
    /// </summary>
    private static int[] Choose(PoolInput input, int count, CancellationToken cancellation)
    {
        // Whoever asks for so many tasks gets them, so nothing but the count ends the batch, and no item is a check.
        var buyer = new LabelBuyer(
            input.Pool,
            new LabelBuyerOptions
            {
                Budget = Money.Limit,
                Confidence = Math.BitDecrement(1),
                CheckShare = 0,
                Threads = Threads.All with { Cancellation = cancellation },
            }
        );
        foreach (var answer in input.Answers.EachAnswer(input.Pool))
        {
            buyer.Add(answer);
        }

        var prices = input.Answers.Workers.Where(worker => !worker.IsTrusted).Select(worker => worker.Price);
        var names = Enumerable.InfiniteSequence(1, 1).Select(number => $"annotator {number}");
        var annotator = new LabelWorker(
            names.Except(input.Answers.WorkerNames).First(),
            Money.Covering(prices.DefaultIfEmpty().Max())
        );
        List<int> items = [];
        while (items.Count < count && buyer.Ask(annotator) is { } question)
        {
            items.Add(question.ItemNumber);
        }

        // The buyer gives up on an item that many answers leave uncertain. Such items fill what is left of the batch.
        var rest = items.Count < count ? buyer.Infer().MostWorthAsking(input.Pool.Items.Count) : [];
        return [.. items.Union(rest.Where(item => !input.Trusted.Has(item))).Take(count)];
    }
}
