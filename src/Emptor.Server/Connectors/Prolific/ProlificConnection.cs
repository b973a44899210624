using System.Net;
using System.Net.Http.Headers;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Emptor.Server.Connectors.Prolific;

/// <summary>Sends requests to Prolific with the operator's token. Thread-safe.</summary>
/// <remarks>
/// Every failure is a <see cref="RefusalException"/>. With <see cref="Refusal.ProlificRefused"/> Prolific has said that
/// it did nothing. With <see cref="Refusal.ProlificUnavailable"/> it may have acted, and so a POST is never sent again.
/// </remarks>
internal sealed class ProlificConnection(ServerOptions options) : IDisposable
{
    private const int Attempts = 6;
    private const int ReadAttempts = 3;
    private const int LongestAnswer = 32 << 20;
    private const int LongestDetail = 500;

    private static readonly TimeSpan LongestDelay = TimeSpan.FromSeconds(20);
    private static readonly JsonSerializerOptions Json = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    // A redirect would send the token elsewhere. An idle connection that has been dropped would lose an answer.
    private readonly HttpClient _http = new(
        new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            UseCookies = false,
            UseProxy = options.Prolific?.Address.IsLoopback != true,
            PooledConnectionIdleTimeout = TimeSpan.FromSeconds(4),
            MaxConnectionsPerServer = 8,
        }
    )
    {
        Timeout = TimeSpan.FromSeconds(30),
        MaxResponseContentBufferSize = LongestAnswer,
    };

    private ProlificAccount Account =>
        options.Prolific
        ?? throw new RefusalException(
            Refusal.ProlificRefused,
            $"The server has no token for Prolific. Start it with yours in {ProlificAccount.TokenVariable}."
        );

    /// <summary>A resource, or null if Prolific has no such thing for this account.</summary>
    public async Task<T?> FindAsync<T>(string path)
        where T : class
    {
        var answer = await ReadAsync(path);
        bool isAbsent =
            answer.Status is HttpStatusCode.BadRequest or HttpStatusCode.Forbidden or HttpStatusCode.NotFound;
        return isAbsent ? null : Parse<T>(answer);
    }

    /// <summary>A page of a list, or null past its end. Any other failure must not pass for the end.</summary>
    public async Task<T?> FindPageAsync<T>(string path)
        where T : class
    {
        var answer = await ReadAsync(path);
        return answer.Status == HttpStatusCode.NotFound ? null : Parse<T>(answer);
    }

    public async Task<T> GetAsync<T>(string path) => Parse<T>(await ReadAsync(path));

    public async Task<T> PostAsync<T>(string path, object body) => Parse<T>(await SendAsync(path, body));

    /// <summary>Posts a request whose answer says nothing but that it was accepted.</summary>
    public async Task PostAsync(string path, object body) => RequireSuccess(await SendAsync(path, body));

    public void Dispose() => _http.Dispose();

    private static RefusalException Unavailable(string cause) =>
        new(
            Refusal.ProlificUnavailable,
            $"Prolific {cause}. Anything that it was asked to change may or may not have changed."
        );

    private static TimeSpan DelayAfter(HttpResponseMessage response, int attempt)
    {
        var asked = response.Headers.RetryAfter;
        var delay = asked?.Delta ?? asked?.Date - DateTimeOffset.UtcNow ?? TimeSpan.FromSeconds(1 << (attempt - 1));
        return delay > TimeSpan.Zero ? delay : TimeSpan.Zero;
    }

    /// <summary>Reading changes nothing, so it is tried again after any failure.</summary>
    private async Task<Answer> ReadAsync(string path)
    {
        for (int attempt = 1; attempt < ReadAttempts; attempt++)
        {
            try
            {
                if (await SendAsync(path, body: null) is { Status: < HttpStatusCode.InternalServerError } answer)
                {
                    return answer;
                }
            }
            catch (RefusalException failure) when (failure.Refusal == Refusal.ProlificUnavailable)
            {
                // The last attempt's failure is the one that is reported.
            }
        }

        return await SendAsync(path, body: null);
    }

    /// <summary>
    /// Sends a request again only while Prolific answers that it has had too many, and so did nothing.
    /// </summary>
    private async Task<Answer> SendAsync(string path, object? body)
    {
        for (int attempt = 1; ; attempt++)
        {
            using var response = await SendOnceAsync(path, body);
            var delay = DelayAfter(response, attempt);
            if (response.StatusCode != HttpStatusCode.TooManyRequests || attempt == Attempts || delay > LongestDelay)
            {
                return new Answer(
                    response.StatusCode,
                    Encoding.UTF8.GetString(await response.Content.ReadAsByteArrayAsync())
                );
            }

            await Task.Delay(delay);
        }
    }

    private async Task<HttpResponseMessage> SendOnceAsync(string path, object? body)
    {
        using var request = new HttpRequestMessage(
            body is null ? HttpMethod.Get : HttpMethod.Post,
            new Uri(Account.Address, path)
        );
        request.Headers.Authorization = new AuthenticationHeaderValue("Token", Account.Token);

        // Every POST has a body. If the connection closes, HttpClient sends a request that has none again by itself.
        if (body is not null)
        {
            request.Content = new StringContent(
                JsonSerializer.Serialize(body, Json),
                Encoding.UTF8,
                "application/json"
            );
        }

        try
        {
            return await _http.SendAsync(request);
        }
        catch (Exception error) when (error is HttpRequestException or OperationCanceledException)
        {
            throw Unavailable("did not answer");
        }
    }

    private T Parse<T>(Answer answer)
    {
        RequireSuccess(answer);
        try
        {
            return JsonSerializer.Deserialize<T>(answer.Body, Json) ?? throw new JsonException();
        }
        catch (JsonException)
        {
            throw Unavailable("gave an answer that Emptor cannot read");
        }
    }

    private void RequireSuccess(Answer answer)
    {
        int status = (int)answer.Status;
        if (answer.Status == HttpStatusCode.Unauthorized)
        {
            throw new RefusalException(
                Refusal.ProlificRefused,
                $"Prolific does not know the token in {ProlificAccount.TokenVariable}."
            );
        }

        if (status is >= 400 and < 500 && answer.Status != HttpStatusCode.RequestTimeout)
        {
            string detail = answer.Body.Replace(Account.Token, "…", StringComparison.Ordinal);
            string shown = Phrase.Printable(detail[..Math.Min(detail.Length, LongestDetail)]);
            throw new RefusalException(Refusal.ProlificRefused, $"Prolific refused, with status {status}: {shown}");
        }

        if (status is not (>= 200 and < 300))
        {
            throw Unavailable($"failed with status {status}");
        }
    }

    private sealed record Answer(HttpStatusCode Status, string Body);
}
