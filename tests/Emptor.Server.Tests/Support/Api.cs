using System.Net.Http.Headers;
using System.Text;
using System.Text.Json;

namespace Emptor.Server.Tests.Support;

/// <summary>A plain HTTP client, which shares no code with the tool's.</summary>
public sealed record Api(Func<Uri> Server, string Key)
{
    public const string OperatorKey = "an operator key for tests";
    private static readonly HttpClient Http = new(
        new SocketsHttpHandler
        {
            UseProxy = false,
            AllowAutoRedirect = false,
            UseCookies = false,
        }
    );

    public Api As(string key) => this with { Key = key };

    public Task<Answer> Get(string path) => Send(HttpMethod.Get, path);

    public Task<Answer> Post(string path, object body = null, params (string, string)[] headers) =>
        Send(HttpMethod.Post, path, body, headers);

    public async Task<Answer> Send(
        HttpMethod method,
        string path,
        object body = null,
        params (string Name, string Value)[] headers
    )
    {
        using var request = new HttpRequestMessage(method, new Uri(Server(), path))
        {
            Content =
                body as HttpContent
                ?? (
                    body is null
                        ? null
                        : new StringContent(
                            body as string ?? JsonSerializer.Serialize(body),
                            Encoding.UTF8,
                            "application/json"
                        )
                ),
        };
        request.Headers.Authorization = Key is null ? null : new AuthenticationHeaderValue("Bearer", Key);
        Array.ForEach(headers, header => request.Headers.TryAddWithoutValidation(header.Name, header.Value));
        using var response = await Http.SendAsync(request);
        return new Answer(
            (int)response.StatusCode,
            await response.Content.ReadAsByteArrayAsync(),
            response.Headers,
            response.Content.Headers.ContentType?.MediaType
        );
    }
}

public sealed record Answer(int Status, byte[] Bytes, HttpResponseHeaders Headers, string MediaType)
{
    public string Text => Encoding.UTF8.GetString(Bytes);

    /// <summary>The document of a request that succeeded.</summary>
    public JsonNode Json
    {
        get
        {
            Assert.True(Status < 300, $"{Status} {Text}");
            return JsonNode.Parse(Text);
        }
    }

    /// <summary>The code of a problem, or null for any other answer.</summary>
    public string Code => MediaType == "application/problem+json" ? (string)JsonNode.Parse(Text)["code"] : null;

    /// <summary>The documents of an answer in JSON Lines, such as a journal.</summary>
    public IEnumerable<JsonNode> JsonLines => Text.TrimEnd().Split('\n').Select(line => JsonNode.Parse(line));

    public JsonNode this[string field] => Json[field];

    /// <summary>A journal's events of one type.</summary>
    public IEnumerable<JsonNode> Events(string type) =>
        JsonLines.Select(line => line["event"]).Where(happened => (string)happened["type"] == type);

    public void AssertProblem(int status, string code, string field = null)
    {
        Assert.True(Status == status, $"{Status} {Text}");
        var problem = JsonNode.Parse(Text);
        Assert.Equal(
            ("application/problem+json", status, code, field),
            (MediaType, (int)problem["status"], (string)problem["code"], (string)problem["field"])
        );
        Assert.Contains(field ?? " ", (string)problem["detail"]);
    }
}
