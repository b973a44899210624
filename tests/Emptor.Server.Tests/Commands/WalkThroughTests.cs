using System.Diagnostics;
using System.Text.RegularExpressions;

namespace Emptor.Server.Tests.Commands;

public partial class WalkThroughTests : Served
{
    [Fact]
    public void The_commands_in_the_docs_lead_from_a_pilot_file_to_a_payout()
    {
        string script = string.Concat(
            Block()
                .Matches(File.ReadAllText(Path.Combine(Places.Root, "docs", "campaigns.md")))
                .Select(block => block.Groups[1].Value)
        );
        Directory.CreateSymbolicLink(PathOf("examples"), Path.Combine(Places.Root, "examples"));
        string output = Programs.Run(
            new ProcessStartInfo(
                "bash",
                ["-euo", "pipefail", "-c", "emptor() { dotnet \"$0\" \"$@\"; }\n" + script, Places.Tool]
            )
            {
                WorkingDirectory = Folder,
                Environment = { ["EMPTOR_SERVER"] = Address.ToString(), ["EMPTOR_API_KEY"] = Api.OperatorKey },
            }
        );
        var payments = Sold().Matches(output).Select((sale, index) => $"P000{index + 1},{sale.Groups[1].Value}");
        Assert.Equal(payments, File.ReadAllLines(Directory.GetFiles(PathOf("payouts")).Single()));
        Assert.Equal(6_001, File.ReadAllLines(PathOf("predictions.csv")).Length);
    }

    [GeneratedRegex("```sh\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Block();

    [GeneratedRegex(@"Sold for ([\d.]+)")]
    private static partial Regex Sold();
}
