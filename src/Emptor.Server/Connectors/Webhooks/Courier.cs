using System.Net;
using System.Net.Http.Headers;
using System.Security.Cryptography;
using System.Text;

namespace Emptor.Server.Connectors.Webhooks;

/// <summary>Signs and posts events as the Standard Webhooks specification says. Thread-safe.</summary>
internal sealed class Courier(ServerOptions options) : IDisposable
{
    private const string SecretPrefix = "whsec_";
    private const int SecretBytes = 32;

    /// <summary>The wait after the first failure is a second, and each later one is this many times as long.</summary>
    private const double BackOff = 1.6;

    /// <summary>The waits then add up to about two and a half days.</summary>
    private const int MostAttempts = 26;

    /// <summary>
    /// Up to this share is added to a wait at random, so that events which failed together spread out.
    /// </summary>
    private const double Jitter = 0.1;

    private static readonly TimeSpan LongestAttempt = TimeSpan.FromSeconds(15);

    // A redirect or a proxy would lead past the guard.
    private readonly HttpClient _http = new(
        new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            UseCookies = false,
            UseProxy = false,
            ConnectTimeout = LongestAttempt,
            PooledConnectionLifetime = TimeSpan.FromMinutes(2),
            ConnectCallback = options.AllowsPrivateWebhooks ? null : AddressGuard.ConnectAsync,
        }
    )
    {
        Timeout = LongestAttempt,
        DefaultRequestHeaders = { { "User-Agent", "Emptor" } },
    };

    public static string NewSecret() =>
        SecretPrefix + Convert.ToBase64String(RandomNumberGenerator.GetBytes(SecretBytes));

    /// <summary>Makes one attempt.</summary>
    /// <returns>The delivery after it, and whether the receiver says that it is gone for good.</returns>
    public async Task<(DeliveryRow Delivery, bool IsGone)> SendAsync(
        WebhookRow webhook,
        DeliveryRow delivery,
        CancellationToken cancellation
    )
    {
        var (status, outcome) = await PostAsync(webhook, delivery.Event, cancellation);
        bool hasArrived = status is >= HttpStatusCode.OK and < HttpStatusCode.MultipleChoices;
        int attempts = delivery.Attempts + 1;
        var now = options.Clock.Now();
        var after = delivery with
        {
            HasArrived = hasArrived,
            Attempts = attempts,
            Attempted = now,
            Outcome = outcome,
            Due = hasArrived || attempts >= MostAttempts ? null : now + WaitAfter(attempts),
        };
        return (after, status == HttpStatusCode.Gone);
    }

    public void Dispose() => _http.Dispose();

    private static TimeSpan WaitAfter(int attempts) =>
        TimeSpan.FromSeconds(Math.Pow(BackOff, attempts - 1) * (1 + (Jitter * Random.Shared.NextDouble())));

    private static string Describe(HttpRequestException failure) =>
        failure switch
        {
            { InnerException: InputException refused } => refused.Message,
            { HttpRequestError: HttpRequestError.NameResolutionError } => "The host's name was not found.",
            { HttpRequestError: HttpRequestError.SecureConnectionError } => "No secure connection could be made.",
            { HttpRequestError: HttpRequestError.ConnectionError } => "No connection could be made.",
            _ => "The connection ended without a valid answer.",
        };

    private async Task<(HttpStatusCode? Status, string Outcome)> PostAsync(
        WebhookRow webhook,
        string body,
        CancellationToken cancellation
    )
    {
        try
        {
            // The answer's body is never read, so its size does not matter.
            using var request = Signed(webhook, body);
            using var response = await _http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancellation);
            return (response.StatusCode, $"It answered {(int)response.StatusCode}.");
        }
        catch (HttpRequestException failure)
        {
            return (null, Describe(failure));
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            return (null, $"There was no answer within {LongestAttempt.TotalSeconds} seconds.");
        }
    }

    private HttpRequestMessage Signed(WebhookRow webhook, string body)
    {
        string id = CampaignJson.Read<FeedEvent>(body).Id;
        string timestamp = FormattableString.Invariant($"{options.Clock.GetUtcNow().ToUnixTimeSeconds()}");
        byte[] key = Convert.FromBase64String(webhook.Secret[SecretPrefix.Length..]);
        byte[] signature = HMACSHA256.HashData(key, Encoding.UTF8.GetBytes($"{id}.{timestamp}.{body}"));
        return new HttpRequestMessage(HttpMethod.Post, webhook.Url)
        {
            Content = new StringContent(body, new MediaTypeHeaderValue("application/json")),
            Headers =
            {
                { "webhook-id", id },
                { "webhook-timestamp", timestamp },
                { "webhook-signature", $"v1,{Convert.ToBase64String(signature)}" },
            },
        };
    }
}
