using System.Text.Json;
using System.Text.Json.Nodes;
using Emptor.Files.Tables;
using Emptor.Reports;
using Spectre.Console;

namespace Emptor.Cli.Display;

/// <summary>Where a command writes.</summary>
/// <param name="Output">Gets the results.</param>
/// <param name="Error">Gets notices, progress and errors.</param>
internal sealed record Terminal(TextWriter Output, TextWriter Error)
{
    private static readonly JsonSerializerOptions JsonStyle = new(CampaignJson.Options)
    {
        WriteIndented = true,
        NewLine = "\n",
    };

    public bool OutputIsInteractive { get; init; }

    public bool ErrorIsInteractive { get; init; }

    /// <summary>
    /// Where no bar can be shown, how often a long job writes a line of progress. By default it writes none.
    /// </summary>
    public TimeSpan? ProgressInterval { get; init; }

    /// <summary>Reads a line that a person types. It is null where there is nobody to ask.</summary>
    public Func<string?>? ReadLine { get; init; }

    /// <summary>Looks up an environment variable.</summary>
    public Func<string, string?> Environment { get; init; } = _ => null;

    /// <summary>An environment variable, unless it is blank.</summary>
    public string? Variable(string name) => Environment(name)?.Trim() is { Length: > 0 } value ? value : null;

    /// <summary>Prints a document as JSON, or else writes it for a person.</summary>
    public void Show<T>(bool asJson, T document, Action<T> write)
    {
        if (asJson)
        {
            Write(ToJson(document));
        }
        else
        {
            write(document);
        }
    }

    /// <summary>Prints a document as JSON, or else a sentence for a person.</summary>
    public void Show<T>(bool asJson, T document, string sentence) =>
        Show(asJson, document, _ => Output.WriteLine(sentence));

    public static JsonNode ToJson<T>(T document) =>
        JsonSerializer.SerializeToNode(document, CampaignJson.Options) ?? new JsonObject();

    public void Note(string message, string? setting = null) => Error.WriteLine($"note: {Describe(message, setting)}");

    /// <summary>Whether the person says yes, or null if there is nobody to ask.</summary>
    public bool? Confirm(string question)
    {
        if (ReadLine is null)
        {
            return null;
        }

        Output.Flush();
        Error.Write($"{question} Type yes or no: ");
        return ReadLine()?.Trim().ToLowerInvariant() is "yes" or "y";
    }

    public void Notify(Notice notice) => Note(notice.Message, notice.Setting);

    public void NotifyAll(IEnumerable<Notice> notices)
    {
        foreach (var notice in notices)
        {
            Notify(notice);
        }
    }

    public void Fail(string message, string? setting = null) => Error.WriteLine($"error: {Describe(message, setting)}");

    public void Write(JsonNode document) => Output.Write(Format(document));

    /// <summary>Prints a document as JSON bit by bit, so that a long list in it is never held whole.</summary>
    public void Stream<T>(T document)
    {
        using var stream = new DecodingStream(Output);
        JsonSerializer.Serialize(stream, document, JsonStyle);
        Output.Write(JsonStyle.NewLine);
    }

    public static string Format(JsonNode document) => document.ToJsonString(JsonStyle) + "\n";

    public void Write(TextTable content)
    {
        var table = new Spectre.Console.Table().Border(TableBorder.Simple);
        foreach (var (index, heading) in content.Headings.Index())
        {
            var boldHeading = new Text(heading, new Style(decoration: Decoration.Bold));
            var alignment = index < content.TextColumns ? Justify.Left : Justify.Right;
            table.AddColumn(new TableColumn(boldHeading) { Alignment = alignment });
        }

        foreach (var row in content.Rows)
        {
            table.AddRow(row.Select(cell => new Text(Phrase.Printable(cell))));
        }

        Open(Output, OutputIsInteractive).Write(table);

        // Notices that follow must not overtake it.
        Output.Flush();
    }

    /// <summary>
    /// Does work under a progress bar if there is a person to see it, and otherwise with a line now and then.
    /// </summary>
    public T WithProgress<T>(string description, Func<IProgress<double>?, T> work)
    {
        if (ErrorIsInteractive)
        {
            return ProgressBar().Start(context => work(new Bar(context, description)));
        }

        var lines = ProgressInterval is { } interval ? new ProgressLines(Error, description, interval) : null;
        return work(lines);
    }

    public Task WithProgressAsync(string description, Func<IProgress<double>?, Task> work) =>
        ErrorIsInteractive ? ProgressBar().StartAsync(context => work(new Bar(context, description))) : work(null);

    /// <summary>A message, followed by the option that stands for a setting: MaxPrice is --max-price.</summary>
    public static string Describe(string message, string? setting) =>
        Phrase.Printable(
            setting switch
            {
                null => message,
                "Budgets" => $"{message} See --budget.",
                "features" or "questions" or "labelRange" or "meanNorm" or "salt" or "form" or "words" => message,
                "RecruitsBest" => $"{message} See --recruit.",
                "WarmStartRows" => $"{message} See --warm-start.",
                "Strategies" => $"{message} See --strategy.",
                _ => $"{message} See {OptionFor(setting)}.",
            }
        );

    public static string OptionFor(string setting) =>
        "--" + JsonNamingPolicy.KebabCaseLower.ConvertName(setting).Replace('.', '-');

    private Spectre.Console.Progress ProgressBar() =>
        Open(Error, interactive: true)
            .Progress()
            .AutoClear(true)
            .Columns(
                new SpinnerColumn(),
                new TaskDescriptionColumn(),
                new ProgressBarColumn(),
                new PercentageColumn(),
                new RemainingTimeColumn()
            );

    private static IAnsiConsole Open(TextWriter writer, bool interactive)
    {
        var console = AnsiConsole.Create(
            new AnsiConsoleSettings
            {
                Out = new AnsiConsoleOutput(writer),
                Ansi = interactive ? AnsiSupport.Detect : AnsiSupport.No,
                Interactive = interactive ? InteractionSupport.Yes : InteractionSupport.No,
                Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
            }
        );
        console.Profile.Capabilities.Unicode = true;
        if (!interactive)
        {
            // Piped output is the same whatever the size of the window.
            console.Profile.Width = 1000;
        }

        return console;
    }

    private sealed class Bar(ProgressContext context, string description) : IProgress<double>
    {
        private readonly ProgressTask _task = context.AddTask(description, maxValue: 1);

        public void Report(double value) => _task.Value = Math.Max(_task.Value, value);
    }
}
