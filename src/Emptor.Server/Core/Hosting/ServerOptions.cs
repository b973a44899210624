using Emptor.Learning;
using Microsoft.Extensions.Logging;

namespace Emptor.Server;

/// <summary>How a server runs. It reads no configuration of its own.</summary>
internal sealed record ServerOptions
{
    public const string DefaultUrl = "http://127.0.0.1:5380";

    /// <summary>A port on loopback that the system chooses.</summary>
    public const string AnyLocalPort = "http://127.0.0.1:0";

    public const int DefaultRateLimit = 100;

    public IReadOnlyList<string> Urls { get; init; } = [DefaultUrl];

    /// <summary>The operator's key. Without one the store's is used, which is generated on the first start.</summary>
    public string? OperatorKey { get; init; }

    /// <summary>The address that sellers reach, for invites' links. The default is the one in the request.</summary>
    public Uri? PublicUrl { get; init; }

    /// <summary>Whether to believe the X-Forwarded-For and X-Forwarded-Proto headers.</summary>
    public bool BehindProxy { get; init; }

    /// <summary>The requests a second that one key, or one address without a key, may keep up.</summary>
    public int RateLimit { get; init; } = DefaultRateLimit;

    /// <summary>Whether a webhook may go to a private or loopback address.</summary>
    public bool AllowsPrivateWebhooks { get; init; }

    /// <summary>The operator's account on Prolific, if they have given its token.</summary>
    public ProlificAccount? Prolific { get; init; }

    /// <summary>The sentence encoder for the campaigns that name it, if the operator has given one.</summary>
    public SentenceEncoder? Encoder { get; init; }

    public TimeProvider Clock { get; init; } = TimeProvider.System;

    /// <summary>Adds the places that logs go to.</summary>
    public Action<ILoggingBuilder> Logs { get; init; } = _ => { };

    /// <summary>Lets a test add routes of its own.</summary>
    public Action<IEndpointRouteBuilder> MoreRoutes { get; init; } = _ => { };

    /// <summary>The address of a page as a seller would reach it.</summary>
    public string Link(HttpRequest request, string path)
    {
        string origin = PublicUrl?.GetLeftPart(UriPartial.Authority) ?? $"{request.Scheme}://{request.Host}";
        return origin + path;
    }
}
