using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using Emptor.Cli.Commands;
using Emptor.Cli.Commands.Campaign;
using Emptor.Cli.Display;

namespace Emptor.Cli;

/// <summary>The <c>emptor</c> command: its subcommands, and the one place where failures become exit codes.</summary>
internal static class Tool
{
    public static async Task<int> RunAsync(string[] args, Terminal terminal, CancellationToken cancellation = default)
    {
        var root = new Command(
            "emptor",
            "Buys training data under a budget, pricing each record by what it would teach."
        )
        {
            new HelpOption(),
            new VersionOption(),
            new DemoCommand(terminal),
            new SimulateCommand(terminal),
            new ReproduceCommand(terminal),
            new InspectCommand(terminal),
            new PredictCommand(terminal),
            new InitCommand(terminal),
            new ServeCommand(terminal),
            new CampaignCommand(terminal),
            new SellCommand(terminal),
            new AuditCommand(terminal),
            new StoreCommand(terminal),
        };

        // A value that starts with @ is a value, not the name of a file of arguments.
        var parsed = root.Parse(
            args.Length == 0 ? ["--help"] : args,
            new ParserConfiguration { ResponseFileTokenReplacer = null }
        );
        try
        {
            if (parsed.Action is ParseErrorAction)
            {
                throw UsageError(parsed);
            }

            var invocation = new InvocationConfiguration
            {
                Output = terminal.Output,
                Error = terminal.Error,
                EnableDefaultExceptionHandler = false,

                // After a signal, a server gets time to finish its requests.
                ProcessTerminationTimeout = TimeSpan.FromSeconds(
                    parsed.CommandResult.Command is ServeCommand or DemoCommand ? 40 : 2
                ),
            };
            int code = await parsed.InvokeAsync(invocation, cancellation);
            await terminal.Output.FlushAsync(CancellationToken.None);
            return code;
        }
        catch (InputException error)
        {
            terminal.Fail(error.Message, error.Setting);
            return ExitCode.BadInput;
        }
        catch (Exception error)
        {
            terminal.Fail(
                error switch
                {
                    OperationCanceledException => "Interrupted.",
                    OutOfMemoryException => "There is not enough memory. Use fewer rows, or fewer threads.",
                    IOException => error.Message,
                    _ => $"Emptor has a fault: {error.GetType().Name}: {error.Message}",
                }
            );
            return ExitCode.Failure;
        }
    }

    private static InputException UsageError(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        string cause =
            parsed.UnmatchedTokens is [var token, ..] && !parsed.Errors.Any(error => error.SymbolResult is OptionResult)
                ? $"{Wording.Quote(token)} is not {(command.Subcommands.Count > 0 ? "a command" : $"an option of {command.Name}")}."
                : parsed.Errors.OrderByDescending(error => error.SymbolResult is OptionResult).First().Message;
        return new InputException($"{cause} See '{FullName(command)} --help'.");
    }

    private static string FullName(Symbol command) =>
        command.Parents.FirstOrDefault() is { } parent ? $"{FullName(parent)} {command.Name}" : command.Name;
}
