namespace Emptor.Cli.Commands.Labels;

/// <summary><c>emptor labels</c>.</summary>
internal sealed class LabelsCommand : Command
{
    public LabelsCommand(Terminal terminal)
        : base("labels", "Buy labels for items that you already have.")
    {
        Add(new SimulateLabelsCommand(terminal));
        Add(new InferCommand(terminal));
        Add(new SpotCheckCommand(terminal));
        Add(new TasksCommand(terminal));
        Add(new CreateLabelsCommand(terminal));
        Add(new AddItemsCommand(terminal));
        Add(new ImportCommand(terminal));
        Add(new ReviewItemsCommand(terminal));
        Add(new CorrectCommand(terminal));
        Add(new CheckCommand(terminal));
        Add(new EraseFromPoolCommand(terminal));
    }
}
