using Emptor.Cli.Encoders;
using Emptor.Learning;

namespace Emptor.Cli.Options;

/// <summary>The option that names a sentence encoder.</summary>
internal sealed class EncoderArgument(
    string description = "A sentence encoder, for the kept model to read free text with."
)
{
    public Option<string> Option { get; } = OptionText.Single("--encoder", "FILE.onnx", description);

    /// <summary>Refuses an encoder that would go unused, since that is surely a slip.</summary>
    public static void CheckUse(SentenceEncoder? encoder, bool hasText, LearnerKind learner)
    {
        if (encoder is not null && !hasText)
        {
            throw new InputException("A sentence encoder needs a column of free text, and none is in use.", "Text");
        }

        if (encoder is not null && learner is LearnerKind.Linear or LearnerKind.Trees)
        {
            throw new InputException("Only the auto and kernel learners use a sentence encoder.", "Learner");
        }
    }

    public OnnxEncoder? Load(ParseResult parsed) => parsed.GetValue(Option) is { } path ? OnnxEncoder.Load(path) : null;
}
