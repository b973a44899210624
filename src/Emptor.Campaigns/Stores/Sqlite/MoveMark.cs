namespace Emptor.Campaigns;

/// <summary>What keeps a store from being served, once its move to another has begun.</summary>
internal static class MoveMark
{
    /// <summary>It holds the target's id until the move is finished.</summary>
    public const string Setting = "moved";

    public const string Finished = "yes";

    /// <summary>Explains the value of <see cref="Setting"/>.</summary>
    public static string WhyNotServed(string mark, string store, string target) =>
        mark == Finished
            ? $"{store} was moved to PostgreSQL, and serving both could pay sellers twice. "
                + "'emptor store backup' makes a copy that can be served."
            : $"{store} is being moved to {target}. Run the same 'emptor store move' again to finish that. "
                + "To give it up, drop that database's tables, and serve a copy from 'emptor store backup'.";
}
