using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Routing;

namespace Emptor.Server.Tests.Routes;

public class AccessTests : Served
{
    private static readonly string[] Public = ["GET /healthz", "GET /readyz"];
    private static readonly string[] Readable =
    [
        "",
        "/purchases",
        "/model",
        "/estimate",
        "/summary",
        "/records",
        "/journal",
        "/events",
        "/review",
        "/seals",
        "/wordings",
        "/statistics",
        "/pool",
        "/items",
        "/labels",
        "/answers",
    ];

    /// <summary>The routes come from the OpenAPI document, so a new one is tested without being listed.</summary>
    [Fact]
    public async Task Every_route_admits_its_own_roles_and_no_other_campaign_s_key()
    {
        var (ours, theirs) = (await Create(), await Create());
        (string Role, string Key)[] keys =
        [
            ("nobody", null),
            ("stranger", "seller_guess"),
            ("operator", Api.OperatorKey),
            ("buyer", (string)(await ours.Post("/buyer-key"))["key"]),
            ("other buyer", (string)(await theirs.Post("/buyer-key"))["key"]),
            ("seller", (await ours.Invite()).Key),
            ("other seller", (await theirs.Invite()).Key),
        ];
        var routes = (await Operator.As(null).Get("/openapi/v1.json"))["paths"]
            .AsObject()
            .SelectMany(path =>
                path.Value.AsObject().Select(method => (Method: method.Key.ToUpperInvariant(), Path: path.Key))
            )
            .OrderBy(route => route.Path.EndsWith("buyer-key", StringComparison.Ordinal))
            .ToList();
        Assert.InRange(routes.Count, 50, 100);
        foreach (var (method, path) in routes)
        {
            // The stranger would otherwise be throttled, for sending so many wrong keys.
            Clock.Now += TimeSpan.FromMinutes(1);
            string[] allowed =
                Public.Contains($"{method} {path}") ? [.. keys.Select(key => key.Role)]
                : !path.StartsWith("/v1/campaigns", StringComparison.Ordinal) ? ["seller", "other seller"]
                : method == "GET" && Readable.Any(rest => path == "/v1/campaigns/{id}" + rest) ? ["operator", "buyer"]
                : ["operator"];
            foreach (var (role, key) in keys.OrderBy(key => key.Role == "operator"))
            {
                var answer = await Operator
                    .As(key)
                    .Send(
                        new HttpMethod(method),
                        path.Replace("{id}", ours.Id)
                            .Replace("{purchase}", "1")
                            .Replace("{payout}", "1")
                            .Replace("{delivery}", "1")
                    );
                int? expected =
                    allowed.Contains(role) ? null
                    : role is "nobody" or "stranger" ? 401
                    : 403;
                Assert.Equal(
                    (method, path, role, expected),
                    (method, path, role, answer.Status is 401 or 403 or >= 500 ? answer.Status : null)
                );
            }
        }
    }

    /// <summary>
    /// The pages come from the server's own table of routes, so a new one is tested without being listed.
    /// </summary>
    [Fact]
    public async Task Every_page_refuses_every_other_role()
    {
        IEndpointRouteBuilder app = null;
        await Restart(options => options with { MoreRoutes = routes => app = routes });
        var (ours, theirs) = (await Create(), await Create());
        string buyer = (string)(await ours.Post("/buyer-key"))["key"];
        string otherBuyer = (string)(await theirs.Post("/buyer-key"))["key"];
        string[] readable = ["/campaigns/{id}", "/campaigns/{id}/purchases", "/campaigns/{id}/review"];
        string seller = (await ours.Invite()).Key;
        var pages = app
            .DataSources.SelectMany(source => source.Endpoints)
            .OfType<RouteEndpoint>()
            .Select(page =>
                (
                    Method: page.Metadata.GetMetadata<HttpMethodMetadata>().HttpMethods[0],
                    Path: page.RoutePattern.RawText.TrimEnd('/')
                )
            )
            .Where(page => Regex.IsMatch(page.Path, "^/(campaigns|sell)/"))
            .ToList();
        Assert.InRange(pages.Count, 40, 100);

        foreach (var (method, path) in pages)
        {
            bool isSellers = path.StartsWith("/sell", StringComparison.Ordinal);
            List<(string Key, int Status)> wrong = isSellers
                ? [("seller_guess", 401), (Api.OperatorKey, 403), (buyer, 403)]
                : [(null, 302), (seller, 403), (otherBuyer, 403)];
            if (!isSellers && !(method == "GET" && readable.Contains(path)))
            {
                wrong.Add((buyer, 403));
            }

            foreach (var (key, status) in wrong)
            {
                string address = Regex.Replace(path.Replace("{id}", ours.Id).Replace("{token}", key), "{.*?}", "1");
                var answer = await Operator.As(key).Send(new HttpMethod(method), address);
                Assert.Equal((method, path, key, status), (method, path, key, answer.Status));
            }
        }
    }

    [Fact]
    public async Task A_buyer_cannot_tell_which_campaigns_exist()
    {
        var buyer = Operator.As((string)(await (await Create()).Post("/buyer-key"))["key"]);
        (await buyer.Get("/v1/campaigns/none")).AssertProblem(403, "forbidden");
        (await Operator.Get("/v1/campaigns/none")).AssertProblem(404, "not-found");
    }

    [Fact]
    public async Task Wrong_keys_are_throttled_without_shutting_out_right_ones()
    {
        var seller = await (await Create()).Invite();
        await Restart(options => options with { BehindProxy = true });
        Task<Answer> From(string address, string key) =>
            Operator.As(key).Send(HttpMethod.Get, "/v1/campaigns", null, ("X-Forwarded-For", address));
        await From("192.0.2.1", Api.OperatorKey);
        foreach (string address in new[] { "192.0.2.1", "192.0.2.2" })
        {
            for (int i = 0; i < KeyThrottle.FailuresAMinute; i++)
            {
                Assert.Equal(401, (await From(address, $"guess{i}")).Status);
            }
        }

        var throttled = await From("192.0.2.2", "one more");
        throttled.AssertProblem(429, "too-many-requests");
        Assert.InRange(throttled.Headers.RetryAfter.Delta.Value.TotalSeconds, 1, 60);

        // A lucky guess looks like any other, while the operator's own address and sellers' tokens go on working.
        Assert.Equal(429, (await From("192.0.2.2", Api.OperatorKey)).Status);
        Assert.Equal(200, (await From("192.0.2.1", Api.OperatorKey)).Status);
        Assert.Equal(403, (await From("192.0.2.2", seller.Key)).Status);
        Assert.Equal(401, (await From("192.0.2.3", "guess")).Status);
        Clock.Now += TimeSpan.FromMinutes(1);
        Assert.Equal(200, (await From("192.0.2.2", Api.OperatorKey)).Status);
    }

    [Fact]
    public async Task One_key_s_flood_is_limited_and_leaves_others_alone()
    {
        var campaign = await Create();
        var seller = await campaign.Invite();
        await Restart(options => options with { RateLimit = 1 });
        var answers = await Task.WhenAll(Enumerable.Range(0, 200).Select(_ => seller.Get("/v1/invite")));
        Assert.InRange(answers.Count(answer => answer.Status == 200), 10, 199);
        Assert.All(answers.Where(answer => answer.Status != 200), answer =>
            Assert.Equal((429, true), (answer.Status, answer.Headers.RetryAfter is not null))
        );
        Assert.Equal(200, (await campaign.Get()).Status);
    }
}
