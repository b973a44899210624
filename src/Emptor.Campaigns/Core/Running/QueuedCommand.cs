using System.Diagnostics;

namespace Emptor.Campaigns;

/// <summary>
/// A request that waits for its turn, and then for the commit. Its answer is held back until that is durable.
/// </summary>
internal abstract class QueuedCommand
{
    private readonly long _created = Stopwatch.GetTimestamp();

    public TimeSpan Age => Stopwatch.GetElapsedTime(_created);

    /// <summary>The invite that it is about, if that may have had no offer yet.</summary>
    public int? Invite { get; init; }

    /// <summary>Runs it. A refusal is an answer like any other; any other exception spoils the transaction.</summary>
    public abstract void Run(Campaign campaign);

    /// <summary>Hands over the answer, or the failure of its transaction.</summary>
    public abstract void Finish(Exception? failure);
}

internal sealed class QueuedCommand<T>(Func<Campaign, T> change) : QueuedCommand
{
    private readonly TaskCompletionSource<T> _done = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private T? _answer;
    private bool _hasAnswer;
    private Exception? _refusal;

    public Task<T> Answer => _done.Task;

    public override void Run(Campaign campaign)
    {
        var before = campaign.Head;
        try
        {
            _answer = change(campaign);
            _hasAnswer = true;

            // It may have been refused in an earlier batch that was undone.
            _refusal = null;
        }
        catch (Exception refusal) when (refusal is RefusalException or InputException)
        {
            if (campaign.Head != before)
            {
                throw new InvalidOperationException("A command refused after it had changed the campaign.");
            }

            _refusal = refusal;
        }
    }

    public override void Finish(Exception? failure)
    {
        if ((failure ?? _refusal) is { } error)
        {
            _done.SetException(error);
            return;
        }

        if (!_hasAnswer)
        {
            throw new InvalidOperationException("The command did not run.");
        }

        _done.SetResult(_answer!);
    }
}
