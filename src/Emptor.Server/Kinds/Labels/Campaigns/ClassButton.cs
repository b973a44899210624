namespace Emptor.Server.Kinds.Labels;

/// <summary>One class on a worker's page.</summary>
/// <param name="Name">The class.</param>
/// <param name="Text">What the worker reads.</param>
/// <param name="Key">The key that chooses it or, with a search box, the number that finds it.</param>
internal sealed record ClassButton(string Name, string Text, string? Key)
{
    /// <summary>More classes than this cannot be taken in at a glance, and get a search box.</summary>
    private const int MostWithoutSearch = 12;

    private const string Digits = "1234567890";
    private const string Letters = "qwertyuiopasdfghjklzxcvbnm";

    /// <summary>The buttons in their order, and whether they come with a search box.</summary>
    public static (ClassButton[] Buttons, bool HasSearch) For(IReadOnlyList<string> classes, FormEntry form)
    {
        ClassButton[] buttons =
        [
            .. form.InOrder([.. classes])
                .Select(name => new ClassButton(name, form.Labels?.GetValueOrDefault(name) ?? name, Key: null)),
        ];

        // Among the numbers 1 to 20, the first key of 17 must not answer.
        int withoutAKey = buttons.Count(button => button.OwnKey is null);
        bool hasLongNumbers = buttons.Any(button => button is { IsANumber: true, OwnKey: null });
        bool hasSearch = (hasLongNumbers ? buttons.Length : withoutAKey) > MostWithoutSearch;
        return (hasSearch ? WithNumbers(buttons) : WithKeys(buttons), hasSearch);
    }

    /// <summary>Its text in pieces, between which a line may break though there is no space.</summary>
    public IEnumerable<string> Pieces => Text.Split('_').Select((piece, place) => place == 0 ? piece : $"_{piece}");

    /// <summary>A class of one character has that key.</summary>
    private string? OwnKey =>
        Text.Length == 1 ? Text.ToLowerInvariant()
        : Name.Length == 1 ? Name.ToLowerInvariant()
        : null;

    private bool IsANumber => Text.All(char.IsAsciiDigit);

    private bool StartsWithDigit => char.IsAsciiDigit(Text[0]) || char.IsAsciiDigit(Name[0]);

    /// <summary>Classes that are numbers themselves get none, or typing 7 could find another class than 7.</summary>
    private static ClassButton[] WithNumbers(ClassButton[] buttons) =>
        buttons.Any(button => button.IsANumber)
            ? buttons
            : [.. buttons.Select((button, place) => button with { Key = Phrase.Number(place + 1) })];

    private static ClassButton[] WithKeys(ClassButton[] buttons)
    {
        // Where a class starts with a digit, no other class may have a digit for its key.
        string offered = buttons.Any(button => button.StartsWithDigit) ? Letters : Digits + Letters;
        var own = buttons.Select(button => button.OwnKey).ToList();
        Queue<string> free = new(offered.Select(key => key.ToString()).Except(own.OfType<string>()));
        return
        [
            .. buttons.Select(
                (button, place) =>
                    button with
                    {
                        Key =
                            button.OwnKey is { } key && own.IndexOf(key) == place ? key
                            : free.TryDequeue(out string? next) ? next
                            : null,
                    }
            ),
        ];
    }
}
