using System.Net;
using System.Net.Http.Headers;
using System.Text;
using System.Text.Json;
using Emptor.Files.Output;

namespace Emptor.Cli.Client;

/// <summary>
/// Calls a server with one key. A refusal is an <see cref="InputException"/>, and any other failure an
/// <see cref="IOException"/>.
/// </summary>
internal sealed class ApiClient(Uri server, string key, CancellationToken cancellation)
{
    private const int Attempts = 10;

    /// <summary>A seller who must wait keeps their place by asking again, about once a second.</summary>
    private const int AttemptsInLine = 120;

    private static readonly TimeSpan LongestRetryDelay = TimeSpan.FromSeconds(5);

    /// <summary>A redirect would send a record to a place that the seller did not choose.</summary>
    private static readonly HttpClient Http = new(
        new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            UseCookies = false,
            Proxy = new ProxyExceptForLoopback(),
        }
    )
    {
        Timeout = TimeSpan.FromMinutes(10),
    };

    /// <summary>What to tell the user if the server does not know the key.</summary>
    public string UnknownKey { get; init; } =
        $"The key is not known to {server}. 'emptor serve --help' says how to replace a lost one.";

    public Task<T> GetAsync<T>(string path) => SendAsync(new Request(HttpMethod.Get, path), ReadAsync<T>);

    /// <param name="path">The route.</param>
    /// <param name="body">A document, or JSON that is already text.</param>
    /// <param name="idempotencyKey">Makes a repeated request get its first answer.</param>
    public Task<T> PostAsync<T>(string path, object? body = null, string? idempotencyKey = null)
    {
        string json = body as string ?? CampaignJson.Write(body ?? new object());
        return SendAsync(new Request(HttpMethod.Post, path, json, idempotencyKey), ReadAsync<T>);
    }

    /// <summary>The same, but it gives null if the server refuses one field.</summary>
    public Task<T?> PostUnlessRefusedAsync<T>(string path, object body, string field)
        where T : class =>
        SendAsync(new Request(HttpMethod.Post, path, CampaignJson.Write(body)) { MayRefuse = field }, ReadAsync<T?>);

    public Task<T> PutAsync<T>(string path, string json) =>
        SendAsync(new Request(HttpMethod.Put, path, json), ReadAsync<T>);

    public Task<T> DeleteAsync<T>(string path) => SendAsync(new Request(HttpMethod.Delete, path), ReadAsync<T>);

    /// <summary>Saves a file, whole or not at all, and gives its path.</summary>
    public Task<string> DownloadAsync(string path, OutputFile file)
    {
        return SendAsync(new Request(HttpMethod.Get, path), Save);

        Task<string> Save(HttpResponseMessage response)
        {
            file.Write(output => response.Content.CopyTo(output, context: null, cancellation));
            return Task.FromResult(file.Path);
        }
    }

    /// <summary>How long to wait before a refused request is sent again, or null if it should not be.</summary>
    private static TimeSpan? RetryDelay(HttpResponseMessage response, Problem problem)
    {
        // After a failure of the store the request may have taken effect, so that is left to the user to repeat.
        if (problem.Code == Problem.StoreUnavailable)
        {
            return null;
        }

        var delay = response.Headers.RetryAfter?.Delta;
        return delay <= LongestRetryDelay ? delay : null;
    }

    private static string HeaderText(string text, string name) =>
        text.All(character => character is >= ' ' and <= '~')
            ? text
            : throw new InputException($"The {name} may hold printable ASCII characters only.");

    private async Task<T> ReadAsync<T>(HttpResponseMessage response) =>
        CampaignJson.Read<T>(await response.Content.ReadAsByteArrayAsync(cancellation));

    private async Task<T> SendAsync<T>(Request request, Func<HttpResponseMessage, Task<T>> read)
    {
        try
        {
            return await SendUntilAnsweredAsync(request, read);
        }
        catch (HttpRequestException error)
        {
            throw new IOException(
                $"Cannot reach {server}: {error.GetBaseException().Message}. "
                    + "Check the address, and that 'emptor serve' is running."
            );
        }
        catch (JsonException)
        {
            throw new IOException($"{server} did not answer as an Emptor server does.");
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            throw new IOException($"{server} did not answer in time.");
        }
    }

    private async Task<T> SendUntilAnsweredAsync<T>(Request request, Func<HttpResponseMessage, Task<T>> read)
    {
        for (int attempt = 1; ; attempt++)
        {
            using var message = ToMessage(request);
            using var response = await Http.SendAsync(message, HttpCompletionOption.ResponseHeadersRead, cancellation);
            if (response.IsSuccessStatusCode)
            {
                return await read(response);
            }

            var problem = await ReadProblemAsync(response);
            if (request.MayRefuse is { } field && problem.Field == field)
            {
                return default!;
            }

            bool isInLine = problem.Code == CampaignJson.Name(Refusal.CampaignCrowded);
            if (attempt >= (isInLine ? AttemptsInLine : Attempts) || RetryDelay(response, problem) is not { } delay)
            {
                throw ToException(problem);
            }

            await Task.Delay(delay, cancellation);
        }
    }

    private Task<Problem> ReadProblemAsync(HttpResponseMessage response)
    {
        if (response.Content.Headers.ContentType?.MediaType != Problem.MediaType)
        {
            throw new IOException($"{server} answered {(int)response.StatusCode}, and not as an Emptor server does.");
        }

        return ReadAsync<Problem>(response);
    }

    private Exception ToException(Problem problem) =>
        problem.Status switch
        {
            429 or >= 500 => new IOException(problem.Detail),
            401 => new InputException(UnknownKey),
            _ => new InputException(problem.Detail),
        };

    private HttpRequestMessage ToMessage(Request request)
    {
        var message = new HttpRequestMessage(request.Method, new Uri(server, request.Path));
        message.Headers.Authorization = new AuthenticationHeaderValue("Bearer", HeaderText(key, "key"));
        if (request.Json is { } json)
        {
            message.Content = new StringContent(json, Encoding.UTF8, "application/json");
        }

        if (request.IdempotencyKey is { } idempotencyKey)
        {
            message.Headers.TryAddWithoutValidation("Idempotency-Key", HeaderText(idempotencyKey, "idempotency key"));
        }

        return message;
    }

    private sealed record Request(HttpMethod Method, string Path, string? Json = null, string? IdempotencyKey = null)
    {
        /// <summary>A field whose refusal is no failure.</summary>
        public string? MayRefuse { get; init; }
    }

    /// <summary>The system's proxy, which would otherwise be asked for this machine's own server too.</summary>
    private sealed class ProxyExceptForLoopback : IWebProxy
    {
        public ICredentials? Credentials { get; set; } = HttpClient.DefaultProxy.Credentials;

        public Uri? GetProxy(Uri destination) => HttpClient.DefaultProxy.GetProxy(destination);

        public bool IsBypassed(Uri host) => host.IsLoopback || HttpClient.DefaultProxy.IsBypassed(host);
    }
}
