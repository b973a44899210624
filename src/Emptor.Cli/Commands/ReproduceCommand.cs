using Emptor.Cli.Reproduction;
using Emptor.Files.Formats;
using Emptor.Files.Output;
using Emptor.Files.Tables;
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
        this.AddOptions(_mnist, _only, _out);
        _trials.AddTo(this);
        this.AddOptions(_json, _mirror, _cache);
        SetAction((parsed, cancellation) => Task.Run(() => RunAsync(parsed, cancellation), cancellation));
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var (trials, seed, threads) = _trials.Read(parsed);
        var only = parsed.Choice<Part>(_only);
        var digits = only == Part.Theory ? null : await ReadDigitsAsync(parsed, cancellation);
        string folder = parsed.GetValue(_out) ?? DefaultFolder;
        OutputFile.CreateFolder(folder);
        var page = new OutputFile(Path.Combine(folder, "index.html"));

        bool runsTheory = only != Part.Mnist;
        var results = new ReproductionResults(
            trials,
            seed,
            Mnist: digits is null ? [] : RunMnist(digits),
            Theory: runsTheory ? RunTheory() : [],
            Prices: runsTheory ? PriceDistribution.Sample(seed) : []
        );
        Show(results, asJson: parsed.GetValue(_json));

        page.Write(ReproductionReport.ToHtml(results));
        SaveFigures(results, folder);
        _terminal.Note($"Wrote {InputFile.Quote(page.Path)}, with the figures beside it as JSON and CSV.");

        IReadOnlyList<MnistResult> RunMnist(Dataset data) =>
            _terminal.WithProgress("MNIST", bar =>
                MnistExperiments.Run(data, trials, seed, threads, bar, cancellation)
            );

        IReadOnlyList<TheoryPoint> RunTheory() =>
            _terminal.WithProgress("Theory", bar => TheoryExperiments.Run(trials, seed, threads, bar, cancellation));
    }

    private static void SaveFigures(ReproductionResults results, string folder)
    {
        var document = ReproductionData.ToJson(results);
        foreach (var (name, text) in ReproductionData.ToCsv(document))
        {
            new OutputFile(Path.Combine(folder, name)).Write(text);
        }

        new OutputFile(Path.Combine(folder, "results.json")).Write(Terminal.Format(document));
    }

    private void Show(ReproductionResults results, bool asJson)
    {
        if (asJson)
        {
            _terminal.Write(ReproductionData.ToJson(results));
        }
        else
        {
            if (results.Mnist.Count > 0)
            {
                _terminal.Write(MnistSection.Errors(results.Mnist));
            }

            _terminal.Write(ReproductionReport.Findings(results));
        }

        if (results.Trials < DefaultTrials && results.Findings.Any(finding => !finding.Holds))
        {
            _terminal.Note("With so few trials, a true claim can fail by chance.", "Trials");
        }
    }

    private async Task<Dataset> ReadDigitsAsync(ParseResult parsed, CancellationToken cancellation)
    {
        string? folder = parsed.GetValue(_mnist);
        if (folder is null)
        {
            folder = parsed.GetValue(_cache) ?? MnistCache.DefaultFolder;
            var cache = new MnistCache(folder, Mirrors(parsed), MnistCache.PublishedHashes);
            await cache.FillAsync(message => _terminal.Note(message), cancellation);
        }
        else if (!Directory.Exists(folder))
        {
            throw new InputException($"There is no folder {InputFile.Quote(folder)}.", "Mnist");
        }

        return IdxFolder.Read(folder, pixelDivisor: 1).ToDataset(MnistExperiments.Digits, _terminal.Notify);
    }

    private IReadOnlyList<Uri> Mirrors(ParseResult parsed)
    {
        if (parsed.GetValue(_mirror) is not { } text)
        {
            return MnistCache.PublicMirrors;
        }

        _ = Uri.TryCreate(text.TrimEnd('/') + "/", UriKind.Absolute, out var address);
        return address?.Scheme is "http" or "https"
            ? [address]
            : throw Invalid(_mirror, text, "an http or https address");
    }

    private enum Part
    {
        Mnist,
        Theory,
    }
}
