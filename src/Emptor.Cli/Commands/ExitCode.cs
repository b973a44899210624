namespace Emptor.Cli.Commands;

/// <summary>What the tool's process returns.</summary>
internal static class ExitCode
{
    public const int Success = 0;

    /// <summary>The work could not be done, or a journal failed its audit.</summary>
    public const int Failure = 1;

    /// <summary>An argument or a file is wrong, or the server refused the request.</summary>
    public const int BadInput = 2;
}
