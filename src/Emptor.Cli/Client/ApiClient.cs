using System.Net;
using System.Net.Http.Headers;
using System.Text;
using System.Text.Json;
using Emptor.Campaigns;
using Emptor.Files.Output;
using Emptor.Server.Problems;

namespace Emptor.Cli.Client;

/// <summary>Calls a server with one key. A refusal is an <see cref="InputException"/>, and any other failure an <see cref="IOException"/>.</summary>
internal sealed class ApiClient(Uri server, string key, CancellationToken cancellation)
{
    private const int Attempts = 10;

    /// <summary>A redirect would send a record to a place that the seller did not choose.</summary>
    private static readonly HttpClient Http = new(
        new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            UseCookies = false,
            Proxy = new SkippingLoopback(),
        }
    )
    {
        Timeout = TimeSpan.FromMinutes(10),
    };

    /// <summary>What to tell the user if the server does not know the key.</summary>
    public string UnknownKey { get; init; } =
        $"The key is not known to {server}. 'emptor serve --help' says how to replace a lost one.";

    public Task<T> GetAsync<T>(string path) => SendAsync(HttpMethod.Get, path, null, null, ReadAsync<T>);

    /// <param name="path">The route.</param>
    /// <param name="body">A document, or JSON that is already text.</param>
    /// <param name="idempotencyKey">Makes a repeated request get its first answer.</param>
    public Task<T> PostAsync<T>(string path, object? body = null, string? idempotencyKey = null) =>
        SendAsync(
            HttpMethod.Post,
            path,
            body as string ?? CampaignJson.Write(body ?? new object()),
            idempotencyKey,
            ReadAsync<T>
        );

    /// <summary>Saves a file, whole or not at all.</summary>
    public Task<string> DownloadAsync(string path, OutputFile file) =>
        SendAsync(HttpMethod.Get, path, null, null, response =>
        {
            file.Write(output => response.Content.CopyTo(output, null, cancellation));
            return Task.FromResult(file.Path);
        });

    private async Task<T> ReadAsync<T>(HttpResponseMessage response) =>
        CampaignJson.Read<T>(await response.Content.ReadAsByteArrayAsync(cancellation));

    private async Task<T> SendAsync<T>(
        HttpMethod method,
        string path,
        string? json,
        string? idempotencyKey,
        Func<HttpResponseMessage, Task<T>> read
    )
    {
        try
        {
            for (int attempt = 1; ; attempt++)
            {
                using var request = Request(method, path, json, idempotencyKey);
                using var response = await Http.SendAsync(
                    request,
                    HttpCompletionOption.ResponseHeadersRead,
                    cancellation
                );
                if (response.IsSuccessStatusCode)
                {
                    return await read(response);
                }

                // After a failure of the store the request may have taken effect, so that is left to the user to repeat.
                var problem =
                    response.Content.Headers.ContentType?.MediaType == Problem.MediaType
                        ? await ReadAsync<Problem>(response)
                        : throw new IOException(
                            $"{server} answered {(int)response.StatusCode}, and not as an Emptor server does."
                        );
                if (
                    attempt == Attempts
                    || problem.Code == Problem.StoreUnavailable
                    || response.Headers.RetryAfter?.Delta is not { TotalSeconds: <= 5 } wait
                )
                {
                    throw problem.Status is >= 500 or 429
                        ? new IOException(problem.Detail)
                        : new InputException(problem.Status == 401 ? UnknownKey : problem.Detail);
                }

                await Task.Delay(wait, cancellation);
            }
        }
        catch (HttpRequestException error)
        {
            throw new IOException(
                $"Cannot reach {server}: {error.GetBaseException().Message}. Check the address, and that 'emptor serve' is running."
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

    private HttpRequestMessage Request(HttpMethod method, string path, string? json, string? idempotencyKey)
    {
        var request = new HttpRequestMessage(method, new Uri(server, path))
        {
            Content = json is null ? null : new StringContent(json, Encoding.UTF8, "application/json"),
        };
        request.Headers.Authorization = new AuthenticationHeaderValue("Bearer", HeaderText(key, "key"));
        if (idempotencyKey is not null)
        {
            request.Headers.TryAddWithoutValidation("Idempotency-Key", HeaderText(idempotencyKey, "idempotency key"));
        }

        return request;

        static string HeaderText(string text, string name) =>
            text.All(c => c is >= ' ' and <= '~')
                ? text
                : throw new InputException($"The {name} may hold printable ASCII characters only.");
    }

    /// <summary>The system's proxy, which would otherwise be asked for this machine's own server too.</summary>
    private sealed class SkippingLoopback : IWebProxy
    {
        public ICredentials? Credentials { get; set; } = HttpClient.DefaultProxy.Credentials;

        public Uri? GetProxy(Uri destination) => HttpClient.DefaultProxy.GetProxy(destination);

        public bool IsBypassed(Uri host) => host.IsLoopback || HttpClient.DefaultProxy.IsBypassed(host);
    }
}
