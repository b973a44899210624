using static Emptor.Cli.Options.OptionText;

namespace Emptor.Cli.Options;

/// <summary>The options that say how many trials run, from what seed, and on how many threads.</summary>
internal sealed class TrialArguments(int defaultTrials)
{
    private readonly Option<string> _trials = Single(
        "--trials",
        "N",
        $"The number of trials. [default: {defaultTrials}]"
    );
    private readonly Option<string> _seed = Single(
        "--seed",
        "N",
        "Fixes the result, on any number of threads. [default: 1]"
    );
    private readonly Option<string> _threads = Single(
        "--threads",
        "N",
        "Threads to work at once. [default: all processors]"
    );

    public void AddTo(Command command) => command.AddOptions(_trials, _seed, _threads);

    public (int Trials, long Seed, int? Threads) Read(ParseResult parsed) =>
        (
            parsed.Count(_trials, Limits.Trials) ?? defaultTrials,
            parsed.Long(_seed) ?? 1,
            parsed.Count(_threads, Limits.Threads)
        );
}
