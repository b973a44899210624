using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using Emptor.Cli.Commands;
using Emptor.Cli.Commands.Campaign;
using Emptor.Cli.Commands.Labels;

namespace Emptor.Cli;

/// <summary>The <c>emptor</c> command: its subcommands, and the one place where failures become exit codes.</summary>
internal static class Tool
{
    /// <summary>After a signal, a server gets this long to finish its requests.</summary>
    private static readonly TimeSpan ServerShutdownTime = TimeSpan.FromSeconds(40);

    private static readonly TimeSpan ShutdownTime = TimeSpan.FromSeconds(2);

    public static async Task<int> RunAsync(string[] args, Terminal terminal, CancellationToken cancellation = default)
    {
        // A value that starts with @ is a value, not the name of a file of arguments.
        var parsing = new ParserConfiguration { ResponseFileTokenReplacer = null };
        var parsed = RootCommand(terminal).Parse(args.Length == 0 ? ["--help"] : args, parsing);
        try
        {
            if (parsed.Action is ParseErrorAction)
            {
                throw new InputException(
                    $"{UsageFault(parsed)} See '{FullName(parsed.CommandResult.Command)} --help'."
                );
            }

            bool runsServer = parsed.CommandResult.Command is ServeCommand or DemoCommand;
            var invocation = new InvocationConfiguration
            {
                Output = terminal.Output,
                Error = terminal.Error,
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = runsServer ? ServerShutdownTime : ShutdownTime,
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
            terminal.Fail(Describe(error));
            return ExitCode.Failure;
        }
    }

    private static Command RootCommand(Terminal terminal) =>
        new("emptor", "Buys data under a budget: records from their owners, or labels for your own items.")
        {
            new HelpOption(),
            new VersionOption(),
            new DemoCommand(terminal),
            new SimulateCommand(terminal),
            new LabelsCommand(terminal),
            new ReproduceCommand(terminal),
            new InspectCommand(terminal),
            new PredictCommand(terminal),
            new EstimateCommand(terminal),
            new InitCommand(terminal),
            new ServeCommand(terminal),
            new CampaignCommand(terminal),
            new SellCommand(terminal),
            new ReceiptCommand(terminal),
            new AuditCommand(terminal),
            new StoreCommand(terminal),
        };

    private static string Describe(Exception error) =>
        error switch
        {
            OperationCanceledException => "Interrupted.",
            OutOfMemoryException => "There is not enough memory. Use fewer rows, or fewer threads.",
            IOException => error.Message,
            _ => $"Emptor has a fault: {error.GetType().Name}: {error.Message}",
        };

    /// <summary>The likeliest cause. A fault in an option comes first, since it can leave a value unmatched.</summary>
    private static string UsageFault(ParseResult parsed)
    {
        if (parsed.Errors.FirstOrDefault(error => error.SymbolResult is OptionResult) is { } optionError)
        {
            return optionError.Message;
        }

        if (parsed.UnmatchedTokens is not [var unmatched, ..])
        {
            return parsed.Errors[0].Message;
        }

        var command = parsed.CommandResult.Command;
        string expected = command.Subcommands.Count > 0 ? "a command" : $"an option of {command.Name}";
        return $"{Phrase.Quote(OptionTakenForArgument(parsed) ?? unmatched)} is not {expected}.";
    }

    /// <summary>The parser takes an unknown option for an argument, and the real argument is then left over.</summary>
    private static string? OptionTakenForArgument(ParseResult parsed) =>
        parsed
            .CommandResult.Children.OfType<ArgumentResult>()
            .SelectMany(argument => argument.Tokens)
            .Select(token => token.Value)
            .FirstOrDefault(value => value.StartsWith("--", StringComparison.Ordinal));

    private static string FullName(Symbol command) =>
        command.Parents.FirstOrDefault() is { } parent ? $"{FullName(parent)} {command.Name}" : command.Name;
}
