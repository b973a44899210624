namespace Emptor.Cli.Options;

/// <summary>Has a sum confirmed before it is spent: by an option that names it, or by a person who is asked.</summary>
internal sealed class SumConfirmation
{
    private readonly Option<string> _confirm = OptionText.Single(
        "--confirm",
        "SUM",
        "The sum that was shown. Without it you are asked."
    );

    public void AddTo(Command command) => command.Add(_confirm);

    /// <param name="terminal">Where to ask.</param>
    /// <param name="action">A sentence that says what is about to be spent.</param>
    /// <returns>The sum that was confirmed, which the server checks.</returns>
    public Money Read(ParseResult parsed, Terminal terminal, string action, Money sum)
    {
        if (parsed.Amount(_confirm, mayBeZero: true) is { } given)
        {
            return given;
        }

        return terminal.Confirm($"{action} Go on?") switch
        {
            true => sum,
            false => throw new InputException("Nothing was done."),
            null => throw new InputException($"{action} Nothing was done. To go on, add --confirm {sum}"),
        };
    }
}
