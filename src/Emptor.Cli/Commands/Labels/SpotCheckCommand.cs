using Emptor.Files.Labels;
using Emptor.Files.Output;
using Emptor.Labels;
using static Emptor.Cli.Options.OptionText;

namespace Emptor.Cli.Commands.Labels;

/// <summary><c>emptor labels spot-check</c>.</summary>
internal sealed class SpotCheckCommand : Command
{
    private readonly Terminal _terminal;
    private readonly PoolArguments _pool = new("The answers that you have.", "True labels, which are kept out.");
    private readonly Option<string> _count = Single(
        "--count",
        "N",
        $"The number of items. Four times as many halve the interval. [default: {SpotCheck.UsualCount}]"
    );
    private readonly Option<string> _seed = Single("--seed", "S", "Fixes which items are chosen. [default: 1]");
    private readonly Option<string> _file = Required("--out", "FILE.csv", "Where to write the items.");

    public SpotCheckCommand(Terminal terminal)
        : base("spot-check", "Draw random items for someone whom you trust to label, to measure the accuracy.")
    {
        _terminal = terminal;
        _pool.AddTo(this, needsItems: false, () => this.AddOptions(_count, _seed, _file));
        SetAction(Run);
    }

    private void Run(ParseResult parsed)
    {
        if (_pool.Paths(parsed).All(path => path == ""))
        {
            throw new InputException("Give the answers, as in --answers answers.csv, or a table of the items.");
        }

        var file = new OutputFile(parsed.GetRequiredValue(_file), _pool.Paths(parsed));
        int count = parsed.Count(_count, Limits.SpotChecks) ?? SpotCheck.UsualCount;
        var random = new SeededRandom(parsed.Long(_seed) ?? 1);

        var input = _pool.Read(parsed, _terminal.Notify, withFeatures: false);
        int[] items = SpotCheck.ItemsToDrawFrom(input.Trusted);
        if (items.Length == 0)
        {
            throw new InputException("Every item has a trusted label, so there is nothing to check.");
        }

        var drawn = SpotCheck.Draw(items, count, random);
        KeepEarlierLabels(file.Path);
        var content = input.Items is { Content.Count: > 0 } table
            ? table.Content.Where(column => !column.IsForModelOnly).Select(AnswerField.Of)
            : input.Files?.ContentOf(input.Pool) ?? [];
        file.WriteText(output => SpotCheckFile.Write(output, input.Pool, drawn, content));

        string name = InputFile.Quote(file.Path);
        string without = items.Length < input.Pool.Items.Count ? " without a trusted label" : "";
        _terminal.Output.WriteLine(
            $"Drew {Phrase.Count(drawn.Length)} of the {Phrase.Count(items.Length, "item")}{without}, "
                + $"and wrote them to {name}."
        );
        _terminal.Output.WriteLine(
            $"Have someone whom you trust fill in its column 'label' with {Phrase.List(input.Pool.Classes)}. "
                + $"Then add --spot-check {name} to 'emptor labels infer'."
        );
    }

    /// <summary>A file that somebody has filled in may hold hours of work.</summary>
    private void KeepEarlierLabels(string path)
    {
        if (File.Exists(path) && SpotCheckFile.HasLabels(new InputFile(path)))
        {
            var names = Enumerable
                .InfiniteSequence(1, 1)
                .Select(number => Path.ChangeExtension(path, $"old{number}.csv"));
            var copy = new OutputFile(names.First(name => !File.Exists(name)));
            copy.Write(stream => stream.Write(File.ReadAllBytes(path)));
            _terminal.Note($"{InputFile.Quote(path)} had labels, which are kept in {InputFile.Quote(copy.Path)}.");
        }
    }
}
