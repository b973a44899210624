namespace Emptor.Campaigns.Storage;

/// <summary>The store failed. If it was committing, the commit may or may not have happened.</summary>
internal sealed class StoreException(string message, Exception? cause = null) : IOException(message, cause)
{
    /// <summary>Wraps an error of the database's driver.</summary>
    public static StoreException From(Exception cause) => new($"The store failed. {cause.Message}", cause);
}
