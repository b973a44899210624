using Microsoft.Extensions.Logging;

namespace Emptor.Server;

/// <summary>Every message that the server logs. None takes a record, a seller, a key or a path.</summary>
internal static partial class Log
{
    /// <summary>Leaves out an exception's message, which might quote a record. The store's messages never do.</summary>
    public static void Failure(this ILogger log, string place, Exception error)
    {
        if (error is StoreException)
        {
            StoreFailed(log, place, error.Message);
        }
        else
        {
            Fault(log, place, error.GetType().FullName, error.StackTrace);
        }
    }

    [LoggerMessage(1, LogLevel.Information, "The operator sent {Method} {Route} for campaign {Campaign}: {Status}")]
    public static partial void OperatorRequest(
        this ILogger log,
        string method,
        string route,
        string campaign,
        int status
    );

    [LoggerMessage(2, LogLevel.Warning, "Too many wrong keys came from {Address}")]
    public static partial void Throttled(this ILogger log, string address);

    [LoggerMessage(
        5,
        LogLevel.Error,
        "A visitor was turned away, since Prolific could not be asked about them: {Cause}"
    )]
    public static partial void NotChecked(this ILogger log, Refusal cause);

    [LoggerMessage(3, LogLevel.Error, "In {Place}: {Cause}")]
    private static partial void StoreFailed(ILogger log, string place, string cause);

    [LoggerMessage(4, LogLevel.Error, "A fault in {Place}: {Type} {Trace}")]
    private static partial void Fault(ILogger log, string place, string? type, string? trace);
}
