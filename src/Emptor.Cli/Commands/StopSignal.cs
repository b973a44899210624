using System.Runtime.InteropServices;

namespace Emptor.Cli.Commands;

/// <summary>Takes SIGTERM and Ctrl-C as a request to stop, from the moment that it is made.</summary>
/// <remarks>
/// The command-line library does so only after a command has first given up its thread. By then a server may have said
/// that it is ready, and a signal in between would end it without finishing its requests.
/// </remarks>
internal sealed class StopSignal : IDisposable
{
    private readonly TaskCompletionSource _received = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly PosixSignalRegistration[] _registrations;

    public StopSignal() =>
        _registrations = [
            PosixSignalRegistration.Create(PosixSignal.SIGTERM, Receive),
            PosixSignalRegistration.Create(PosixSignal.SIGINT, Receive),
        ];

    /// <summary>Returns at a signal, or when the command is cancelled.</summary>
    public async Task WaitAsync(CancellationToken cancellation) =>
        await _received.Task.WaitAsync(cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

    public void Dispose() => Array.ForEach(_registrations, registration => registration.Dispose());

    private void Receive(PosixSignalContext signal)
    {
        signal.Cancel = true;
        _received.TrySetResult();
    }
}
