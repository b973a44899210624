using Emptor.Campaigns;

namespace Emptor.Server.Tests.Faults;

/// <summary>Only the text is read here. Nothing connects.</summary>
public class ConnectionStringTests
{
    [Theory]
    [InlineData("postgres://db/d", "db", 5432, "")]
    [InlineData(" POSTGRESQL://db:6432/d?target_session_attrs=read-write\n", "db", 6432, "")]
    [InlineData("postgres://[::1]:6432/d", "[::1]", 6432, "")]
    [InlineData("postgres://%2Frun%2Fpostgresql/d", "/run/postgresql", 5432, "")]
    [InlineData("postgres:///d?host=/run/postgresql&port=5433", "/run/postgresql", 5433, "")]
    [InlineData("postgres://a:1,b,[::1]:3/d", "a:1,b:5432,[::1]:3", 5432, "read-write")]
    [InlineData("postgres://?host=a,::1&port=7&dbname=d&load_balance_hosts=random", "a:7,[::1]:7", 5432, "read-write")]
    [InlineData("postgres://a,b/d?target_session_attrs=primary", "a:5432,b:5432", 5432, "primary")]
    [InlineData("postgres://x/d?host=a:1,b:2", "a:1,b:2", 5432, "read-write")]
    [InlineData("postgres://db:1?dbname=d&user=me@corp", "db", 1, "")]
    [InlineData("Host=a,b;Database=d", "a,b", 5432, "read-write")]
    public void Hosts_and_ports_are_read_as_libpq_reads_them(string text, string hosts, int port, string target)
    {
        var settings = PostgresConnectionString.Parse(text);

        Assert.Equal(
            (hosts, port, "d", target),
            (settings.Host, settings.Port, settings.Database, settings.TargetSessionAttributes ?? "")
        );
    }

    [Theory]
    [InlineData("postgres://ann:p%40s:s,%2F@a,b/d", "ann", "p@s:s,/")]
    [InlineData("postgres://a/d?user=ann@home&password=x%26y", "ann@home", "x&y")]
    [InlineData("postgres://ann@a/d", "ann", "")]
    public void So_are_the_user_and_the_password(string text, string user, string password)
    {
        var settings = PostgresConnectionString.Parse(text);

        Assert.Equal((user, password), (settings.Username, settings.Password ?? ""));
    }

    [Theory]
    [InlineData("postgres://ann:secret@a,/d")]
    [InlineData("postgres://ann:secret@a:port/d")]
    [InlineData("postgres://ann:secret@a:99999/d")]
    [InlineData("postgres://ann:secret@a,b,c/d?port=1,2")]
    [InlineData("postgres://ann:se/cret@a/d")]
    public void A_malformed_address_is_refused_without_being_repeated(string text) =>
        Assert.DoesNotContain(
            "cret",
            Assert.Throws<InputException>(() => PostgresConnectionString.Parse(text)).Message
        );
}
