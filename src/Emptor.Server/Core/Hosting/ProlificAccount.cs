namespace Emptor.Server;

/// <summary>
/// Where Prolific is, and the operator's token. A class and not a record, so that printing it shows no token.
/// </summary>
internal sealed class ProlificAccount(Uri address, string token)
{
    public const string TokenVariable = "EMPTOR_PROLIFIC_TOKEN";
    public const string AddressVariable = "EMPTOR_PROLIFIC_URL";

    private const string UsualAddress = "https://api.prolific.com/api/v1/";

    /// <summary>The root of the API, with a final slash.</summary>
    public Uri Address => address;

    public string Token => token;

    /// <param name="variable">Gives a variable's value, or null if it is unset or empty.</param>
    /// <returns>Null if there is no token.</returns>
    /// <exception cref="InputException">A variable is wrong. The message does not quote it.</exception>
    public static ProlificAccount? Read(Func<string, string?> variable)
    {
        if (variable(TokenVariable) is not { } token)
        {
            return null;
        }

        if (token.AsSpan().ContainsAnyExceptInRange('!', '~'))
        {
            throw new InputException($"{TokenVariable} must be the token alone, in printable ASCII without spaces.");
        }

        string root = (variable(AddressVariable) ?? UsualAddress).TrimEnd('/') + "/";
        _ = Uri.TryCreate(root, UriKind.Absolute, out var url);
        return url is { Scheme: "https" } or { Scheme: "http", IsLoopback: true }
            ? new ProlificAccount(url, token)
            : throw new InputException($"{AddressVariable} must be an https address, or an http one on this machine.");
    }
}
