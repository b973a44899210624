namespace Emptor;

/// <summary>The largest inputs that Emptor takes. <c>docs/reference/data.md</c> states them for users.</summary>
internal static class Limits
{
    public const int Rows = 20_000_000;
    public const int Columns = 20_000;
    public const int Cells = 500_000_000;
    public const int CellLength = 100_000;
    public const int Categories = 100_000;
    public const int Classes = 1_000;
    public const int Parameters = 50_000_000;
    public const int Terms = 1_000_000;
    public const int TermWeights = 20_000_000;
    public const int Trials = 1_000_000;
    public const int Threads = 1_024;
    public const int Budgets = 100;
    public const int Answers = 50_000_000;
    public const int SpotChecks = 100_000;

    /// <summary>The groups of a column, or the coefficients of a regression, in one estimate.</summary>
    public const int Groups = 200;

    /// <summary>An answer's label is kept in a byte.</summary>
    public const int PoolClasses = 200;

    /// <summary>A pool's items times its classes.</summary>
    public const int PoolCells = 200_000_000;

    /// <summary>A crowd's workers times the square of the classes.</summary>
    public const int ConfusionCells = 50_000_000;

    /// <summary>The most workers that a pool with so many classes can have.</summary>
    public static int WorkersFor(int classes) => ConfusionCells / (classes * classes);

    /// <summary>Scores are single precision, and a label's square must fit in one.</summary>
    public const double Label = 1e15;
}
