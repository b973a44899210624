namespace Emptor;

/// <summary>
/// Data or a setting that Emptor cannot use. The message names the cause and the remedy, and is fit to show to the
/// person who supplied it.
/// </summary>
public sealed class InputException : Exception
{
    /// <summary>Creates the exception.</summary>
    /// <param name="message">The cause, the place and the remedy, in plain words.</param>
    /// <param name="setting">The name of the option that is wrong or that would settle the matter.</param>
    public InputException(string message, string? setting = null)
        : base(message) => Setting = setting;

    /// <summary>
    /// The name of the option to change, such as <c>Label</c>, or of the record's column at fault; else null.
    /// </summary>
    public string? Setting { get; }
}
