using System.CommandLine;
using Emptor.Cli.Display;
using Emptor.Cli.Options;
using Emptor.Cli.Reproduction;
using Emptor.Files.Formats;
using Emptor.Files.Input;
using Emptor.Files.Output;
using Emptor.Files.Tables;
using Emptor.Records;
using Emptor.Theory.Experiments;
using static Emptor.Cli.Options.OptionText;

namespace Emptor.Cli.Commands;

/// <summary><c>emptor reproduce</c>.</summary>
internal sealed class ReproduceCommand : Command
{
    private const string DefaultFolder = "reproduction";
    private const int DefaultTrials = 400;
    private readonly Terminal _terminal;
    private readonly TrialArguments _trials = new(DefaultTrials);
    private readonly Option<string> _mnist = Single(
        "--mnist",
        "DIR",
        "A folder with MNIST's four IDX files. Downloaded if absent."
    );
    private readonly Option<string> _only = Single("--only", "mnist|theory", "Run only this part.");
    private readonly Option<string> _out = Single(
        "--out",
        "DIR",
        $"Where the page, JSON and CSV go. [default: {DefaultFolder}]"
    );
    private readonly Option<string> _mirror = Single(
        "--mirror",
        "URL",
        "Download MNIST from here, not from the public mirrors."
    );
    private readonly Option<string> _cache = Single(
        "--cache",
        "DIR",
        "Keep the download here, not in your local data folder."
    );
    private readonly Option<bool> _json = Json();

    public ReproduceCommand(Terminal terminal)
        : base("reproduce", "Run the paper's experiments, and put its theorems to the test.")
    {
        _terminal = terminal;
        Array.ForEach<Option>([_mnist, _only, _out], Add);
        _trials.AddTo(this);
        Array.ForEach<Option>([_json, _mirror, _cache], Add);
        SetAction((parsed, cancellation) => Task.Run(() => RunAsync(parsed, cancellation), cancellation));
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var (trials, seed, threads) = _trials.Read(parsed);
        var (mnist, theory) = parsed.Choice(_only, ("mnist", (true, false)), ("theory", (false, true))) ?? (true, true);
        var digits = mnist ? await ReadDigitsAsync(parsed, cancellation) : null;
        string folder = parsed.GetValue(_out) ?? DefaultFolder;
        OutputFile.CreateFolder(folder);
        var page = new OutputFile(Path.Combine(folder, "index.html"));

        var results = new ReproductionResults(
            trials,
            seed,
            digits is null
                ? []
                : _terminal.WithProgress("MNIST", bar =>
                    MnistExperiments.Run(digits, trials, seed, threads, bar, cancellation)
                ),
            theory
                ? _terminal.WithProgress("Theory", bar =>
                    TheoryExperiments.Run(trials, seed, threads, bar, cancellation)
                )
                : [],
            theory ? PriceDistribution.Sample(seed) : []
        );
        var document = ReproductionData.ToJson(results);
        if (parsed.GetValue(_json))
        {
            _terminal.Write(document);
        }
        else
        {
            if (mnist)
            {
                _terminal.Write(MnistSection.Errors(results.Mnist));
            }

            _terminal.Write(ReproductionReport.Findings(results));
        }

        if (trials < DefaultTrials && results.Findings.Any(finding => !finding.Holds))
        {
            _terminal.Notify(new Notice("With so few trials, a true claim can fail by chance.", "Trials"));
        }

        page.Write(ReproductionReport.ToHtml(results));
        foreach (
            var (name, text) in ReproductionData.ToCsv(document).Append(("results.json", Terminal.Format(document)))
        )
        {
            new OutputFile(Path.Combine(folder, name)).Write(text);
        }

        _terminal.Notify(
            new Notice($"Wrote {InputFile.Quote(page.Path)}, with the figures beside it as JSON and CSV.")
        );
    }

    private async Task<Dataset> ReadDigitsAsync(ParseResult parsed, CancellationToken cancellation)
    {
        string? folder = parsed.GetValue(_mnist);
        if (folder is null)
        {
            folder = parsed.GetValue(_cache) ?? MnistCache.DefaultFolder;
            await new MnistCache(folder, Mirrors(parsed), MnistCache.PublishedHashes).FillAsync(
                message => _terminal.Notify(new Notice(message)),
                cancellation
            );
        }
        else if (!Directory.Exists(folder))
        {
            throw new InputException($"There is no folder {InputFile.Quote(folder)}.", "Mnist");
        }

        return IdxFolder.Read(folder, pixelDivisor: 1).ToDataset(MnistExperiments.Digits, _terminal.Notify);
    }

    private IReadOnlyList<Uri> Mirrors(ParseResult parsed) =>
        parsed.GetValue(_mirror) switch
        {
            null => MnistCache.PublicMirrors,
            var text
                when Uri.TryCreate(text.TrimEnd('/') + "/", UriKind.Absolute, out var address)
                    && address.Scheme is "http" or "https" => [address],
            var text => throw Invalid(_mirror, text, "an http or https address"),
        };
}
