namespace Emptor.Campaigns;

/// <summary>The store failed. If it was committing, the commit may or may not have happened.</summary>
internal sealed class StoreException(string message, Exception? cause = null) : IOException(message, cause)
{
    /// <summary>What to tell whoever made the request, where more is known than that the store failed.</summary>
    public string? Advice { get; init; }

    /// <summary>Wraps an error of the database's driver.</summary>
    public static StoreException From(Exception cause) => new($"The store failed. {cause.Message}", cause);
}
