namespace Emptor.Campaigns;

/// <summary>
/// Finds the owners of keys. Nearly every request needs that, and a round trip to a remote store is much of a bid's
/// cost. So those who ask while one query is under way share the next. Thread-safe.
/// </summary>
internal sealed class KeyLookup(Store store)
{
    private readonly Lock _joining = new();
    private readonly Lock _querying = new();

    /// <summary>The group whose query has not started, so that it will see whatever was committed before now.</summary>
    private Group? _waiting;

    public KeyRow? Find(byte[] hash)
    {
        if (!store.IsRemote)
        {
            return store.Read(db => db.FindKey(hash));
        }

        // The first to ask for the value runs the query. The others wait for its result, or its failure.
        return Join(hash).Owners.Value.GetValueOrDefault(Convert.ToHexString(hash));
    }

    private Group Join(byte[] hash)
    {
        lock (_joining)
        {
            if (_waiting is null)
            {
                List<byte[]> hashes = [];
                _waiting = new Group(hashes, new(() => QueryInTurn(hashes)));
            }

            _waiting.Hashes.Add(hash);
            return _waiting;
        }
    }

    private Dictionary<string, KeyRow> QueryInTurn(List<byte[]> hashes)
    {
        lock (_querying)
        {
            lock (_joining)
            {
                _waiting = null;
            }

            return store.Read(db => db.FindKeys([.. hashes]));
        }
    }

    private sealed record Group(List<byte[]> Hashes, Lazy<Dictionary<string, KeyRow>> Owners);
}
