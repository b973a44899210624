namespace Emptor.Cli.Client;

/// <summary>The link of an invite, which has both the server's address and the seller's token.</summary>
internal static class SellerLink
{
    /// <exception cref="InputException">The text is no such link.</exception>
    public static ApiClient Connect(string link, CancellationToken cancellation)
    {
        _ = Uri.TryCreate(link.Trim(), UriKind.Absolute, out var url);
        if (url is not { Scheme: "http" or "https", Segments: ["/", "sell/", var token] })
        {
            throw new InputException(
                "LINK must be the whole link of your invite, such as https://example.org/sell/seller_…."
            );
        }

        return new ApiClient(new Uri(url, "/"), token.TrimEnd('/'), cancellation)
        {
            UnknownKey = "This link is not known. Check that you have all of it, or ask whether it was revoked.",
        };
    }
}
