using Emptor.Files.Tables;
using Emptor.Learning;
using static Emptor.Cli.Options.OptionText;

namespace Emptor.Cli.Options;

/// <summary>The options that say what kind of model to keep, and what it should get right.</summary>
internal sealed class ModelArguments
{
    private readonly Option<string> _learner = Single(
        "--learner",
        "auto|linear|kernel|trees",
        "The model that adaptive and flat keep. 'auto' blends the others. [default: auto]"
    );

    private readonly Option<string> _goal = Single(
        "--goal",
        "error|balanced",
        "'balanced' counts a rare class as much as a common one, in prices too. [default: error]"
    );

    public void AddTo(Command command) => command.AddOptions(_learner, _goal);

    public LearnerKind? Learner(ParseResult parsed) => parsed.Choice<LearnerKind>(_learner);

    public Goal? Goal(ParseResult parsed) => parsed.Choice<Goal>(_goal);

    /// <summary>Suggests the balanced goal if a class is rare, unless the user has chosen a goal.</summary>
    public void Advise(ParseResult parsed, Dataset data, Action<Notice> notify)
    {
        if (Goal(parsed) is null && data.RareClass() is var (name, share))
        {
            notify(
                new Notice(
                    $"Only {NumberText.Percent(share)} of the rows are {Phrase.Quote(name)}, so the model "
                        + "may seldom predict that. If finding them matters, add --goal balanced."
                )
            );
        }
    }
}
