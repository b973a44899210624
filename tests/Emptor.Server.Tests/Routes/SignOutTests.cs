using System.Net;
using System.Text.RegularExpressions;

namespace Emptor.Server.Tests.Routes;

[Slow]
public partial class SignOutTests() : Served(onPostgres: true)
{
    [Fact]
    public async Task Signing_out_ends_copies_of_that_sign_in_on_every_replica_and_no_other_sign_in()
    {
        var replica = (await Start()).Addresses[0];
        CookieContainer leaving = new(),
            staying = new();
        await Submit(leaving, page: "/sign-in", action: "/sign-in");
        await Submit(staying, page: "/sign-in", action: "/sign-in");
        var (copy, other) = (leaving.GetCookieHeader(Address), staying.GetCookieHeader(Address));
        Assert.Equal(200, await StatusWith(copy, replica));

        await Submit(leaving, page: "/campaigns", action: "/sign-out");

        Assert.Equal(
            (401, 401, 200),
            (await StatusWith(copy, Address), await StatusWith(copy, replica), await StatusWith(other, replica))
        );
    }

    private static async Task<int> StatusWith(string cookies, Uri server) =>
        (await new Api(() => server, null).Send(HttpMethod.Get, "/v1/campaigns", null, ("Cookie", cookies))).Status;

    private async Task Submit(CookieContainer cookies, string page, string action)
    {
        using var handler = new SocketsHttpHandler { UseProxy = false, CookieContainer = cookies };
        using var browser = new HttpClient(handler);
        string token = FormToken().Match(await browser.GetStringAsync(new Uri(Address, page))).Groups[1].Value;
        using var form = new FormUrlEncodedContent([
            new("__RequestVerificationToken", token),
            new("key", Api.OperatorKey),
        ]);
        using var answer = await browser.PostAsync(new Uri(Address, action), form);
        answer.EnsureSuccessStatusCode();
    }

    [GeneratedRegex("""__RequestVerificationToken"[^>]* value="([^"]+)""")]
    private static partial Regex FormToken();
}
