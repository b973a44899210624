namespace Emptor.Cli.Options;

/// <summary>The environment variables that stand in for options.</summary>
internal static class Variables
{
    public const string Key = "EMPTOR_API_KEY";
    public const string Server = "EMPTOR_SERVER";
    public const string Postgres = "EMPTOR_POSTGRES";
}
