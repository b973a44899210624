using Emptor.Cli;
using Emptor.Cli.Display;

namespace Emptor.Testing;

/// <summary>One run of the tool, in this process.</summary>
internal sealed record ToolRun(int ExitCode, string Output, string Error)
{
    public JsonNode Json => JsonNode.Parse(Succeeded().Output);

    /// <summary>Runs a command line that is split at spaces, with each {} replaced by the next of the values.</summary>
    public static ToolRun Of(string commandLine, params string[] values) => With([], commandLine, values);

    /// <summary>The same, with environment variables.</summary>
    public static ToolRun With(Dictionary<string, string> environment, string commandLine, params string[] values)
    {
        int next = 0;
        string[] args =
        [
            .. commandLine
                .Split(' ', StringSplitOptions.RemoveEmptyEntries)
                .Select(a => a == "{}" ? values[next++] : a),
        ];
        using StringWriter output = new() { NewLine = "\n" },
            error = new() { NewLine = "\n" };
        int code = Task.Run(() =>
                Tool.RunAsync(args, new Terminal(output, error) { Environment = environment.GetValueOrDefault })
            )
            .GetAwaiter()
            .GetResult();
        return new ToolRun(code, output.ToString(), error.ToString());
    }

    public ToolRun Succeeded()
    {
        Assert.True(ExitCode == 0, Error);
        return this;
    }

    /// <summary>Checks for exit code 2, no output, and one message with all of the given parts.</summary>
    public void AssertRefused(params string[] parts)
    {
        Assert.Equal((2, ""), (ExitCode, Output));
        string message = Assert.Single(Error.TrimEnd().Split('\n'), line =>
            !line.StartsWith("note: ", StringComparison.Ordinal)
        );
        Assert.StartsWith("error: ", message);
        Assert.All(parts, part => Assert.Contains(part, message));
    }
}
