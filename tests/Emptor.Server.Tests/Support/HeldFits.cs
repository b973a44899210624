using System.Diagnostics.Metrics;
using Emptor.Campaigns;

namespace Emptor.Server.Tests.Support;

/// <summary>Counts the fits of a campaign's model, and holds each just before its end until it is released.</summary>
internal sealed class HeldFits : IDisposable
{
    private readonly MeterListener _listener = new();
    private readonly TaskCompletionSource _first = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource _released = new();
    private int _count;

    public HeldFits(string campaign)
    {
        _listener.InstrumentPublished = (instrument, listener) =>
        {
            if (instrument is { Meter.Name: Meters.Name, Name: "emptor.fit.duration" })
            {
                listener.EnableMeasurementEvents(instrument);
            }
        };
        _listener.SetMeasurementEventCallback<double>(
            (_, _, tags, _) =>
            {
                if (Equals(tags[0].Value, campaign))
                {
                    Interlocked.Increment(ref _count);
                    _first.TrySetResult();
                    _released.Task.Wait();
                }
            }
        );
        _listener.Start();
    }

    public int Count => Volatile.Read(ref _count);

    /// <summary>Completes when the first fit is being held.</summary>
    public Task First => _first.Task.WaitAsync(TimeSpan.FromMinutes(2));

    public void Release() => _released.TrySetResult();

    public void Dispose()
    {
        Release();
        _listener.Dispose();
    }
}
