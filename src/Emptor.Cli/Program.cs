using System.Text;
using Emptor.Cli;
using Emptor.Cli.Simulating;

if (args is ["simulate", ..])
{
    WarmUp.Start();
}

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
var output = new StreamWriter(Console.OpenStandardOutput(), Console.OutputEncoding, bufferSize: 1 << 16);
var terminal = new Terminal(output, Console.Error)
{
    Environment = Environment.GetEnvironmentVariable,
    ReadLine = Console.IsInputRedirected || Console.IsErrorRedirected ? null : Console.ReadLine,
    OutputIsInteractive = !Console.IsOutputRedirected,
    ErrorIsInteractive = !Console.IsErrorRedirected,
    ProgressInterval = TimeSpan.FromSeconds(15),
};
return await Tool.RunAsync(args, terminal);

/// <summary>Declared here, or ASP.NET Core would make it public.</summary>
internal sealed partial class Program;
