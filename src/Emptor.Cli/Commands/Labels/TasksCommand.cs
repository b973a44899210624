using System.CommandLine;
using Emptor.Cli.Display;
using Emptor.Cli.Options;
using Emptor.Files.Input;
using Emptor.Files.Labels;
using Emptor.Files.Output;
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

    public TasksCommand(Terminal terminal)
        : base("tasks", "Write the items that are most worth an answer as Label Studio's tasks.")
    {
        _terminal = terminal;
        _pool.AddTo(this, needsItems: true, () => this.AddOptions(_count, _file));
        SetAction((parsed, cancellation) => Task.Run(() => Run(parsed, cancellation), cancellation));
    }

    private void Run(ParseResult parsed, CancellationToken cancellation)
    {
        string[] inputs = _pool.Paths(parsed);
        var taskFile = new OutputFile(parsed.GetRequiredValue(_file), inputs);
        var configurationFile = new OutputFile(Path.ChangeExtension(taskFile.Path, "xml"), [.. inputs, taskFile.Path]);
        int count = parsed.Count(_count, Limits.Rows) ?? UsualCount;

        var input = _pool.Read(parsed, _terminal.Notify);
        var columns = input.Items?.Content ?? [];
        int[] items = input.Infer(cancellation).MostWorthAsking(count);
        var studio = new LabelStudioTasks([.. columns.Select(column => column.Name)], input.Items?.ImageColumn);
        taskFile.Write(Terminal.Format(LabelStudioTasks.Tasks(items.Select(Contents))));
        configurationFile.Write(studio.Configuration(input.Pool.Classes));
        _terminal.Output.WriteLine(
            $"Wrote {Wording.Count(items.Length, "task")} to {InputFile.Quote(taskFile.Path)}, "
                + $"and their labelling configuration to {InputFile.Quote(configurationFile.Path)}."
        );

        (string, IReadOnlyList<string>) Contents(int item) =>
            (input.Pool.Items[item], [.. columns.Select(column => column.Text(item))]);
    }
}
