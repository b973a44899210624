using System.Text.RegularExpressions;

namespace Emptor.Server.Tests.Surface;

/// <summary>The routes and the options are a promise. EMPTOR_ACCEPT=1 writes the snapshots anew, for review.</summary>
public partial class SurfaceTests : Served
{
    [Fact]
    public async Task The_openapi_document_is_the_snapshot() =>
        Compare("openapi.json", (await Operator.Get("/openapi/v1.json")).Text.ReplaceLineEndings("\n") + "\n");

    [Fact]
    public void Every_command_s_help_is_the_snapshot() => Compare("help.txt", string.Concat(Help("")).TrimEnd() + "\n");

    private static IEnumerable<string> Help(string command)
    {
        string help = ToolRun.Of($"{command} --help").Succeeded().Output;
        var subcommands = Subcommand().Matches(help.Split("\nCommands:").ElementAtOrDefault(1) ?? "");
        return subcommands
            .SelectMany(match => Help($"{command} {match.Groups[1].Value}"))
            .Prepend($"$ emptor{command} --help\n{TrailingSpace().Replace(help, "")}");
    }

    private static void Compare(string name, string text)
    {
        string path = Path.Combine(Places.Root, "tests", "Emptor.Server.Tests", "Surface", name);
        if (Programs.Accepts)
        {
            File.WriteAllText(path, text);
        }

        Assert.Equal(File.ReadAllText(path), text);
    }

    [GeneratedRegex(@"^  ([a-z-]+)", RegexOptions.Multiline)]
    private static partial Regex Subcommand();

    [GeneratedRegex(@"[ \r]+$", RegexOptions.Multiline)]
    private static partial Regex TrailingSpace();
}
