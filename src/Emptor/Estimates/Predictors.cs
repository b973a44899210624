namespace Emptor.Estimates;

/// <summary>One term of a regression, with its value in each row. A missing value is NaN.</summary>
internal sealed record Term(string Name, double[] Values);

/// <summary>Turns a table's columns into the terms of a regression, as statistical packages do.</summary>
internal static class Predictors
{
    private const string Setting = "Predictors";

    /// <summary>
    /// A column of numbers, dates or times is one term. A column of categories has a term for each but the first, which
    /// the others are compared with. A select-all question has one for each option.
    /// </summary>
    /// <param name="table">The records.</param>
    /// <param name="names">The columns.</param>
    /// <param name="outcome">Each row's outcome. A category that only rows without one have gets no term.</param>
    public static Term[] Read(Table table, IEnumerable<string> names, double[] outcome)
    {
        Column[] columns = [.. names.Select(name => table.Find(name, Setting)).Distinct()];
        bool[] isComplete = Array.ConvertAll(outcome, value => !double.IsNaN(value));
        foreach (var answers in columns.Select(column => column.AsCategories()))
        {
            for (int row = 0; row < isComplete.Length; row++)
            {
                isComplete[row] &= answers[row] != CategoryColumn.Missing;
            }
        }

        List<Term> terms = [];
        foreach (var term in columns.SelectMany(column => TermsOf(table, column, isComplete)))
        {
            terms.Add(term);
            if (terms.Count >= Limits.Groups)
            {
                throw new InputException(
                    $"A regression has at most {Limits.Groups} coefficients. Leave out columns with many categories.",
                    Setting
                );
            }
        }

        return [.. terms];
    }

    private static IEnumerable<Term> TermsOf(Table table, Column column, bool[] isComplete)
    {
        if (column is NumericColumn numbers)
        {
            return [new Term(column.Name, Quantity.ReadNumbers(numbers))];
        }

        var terms = Quantity
            .ValuesOf(column)
            .Select(value => Quantity.Share(column.Name, value))
            .Select(share => new Term(share.Subject, share.Read(table)))
            .Where(term => term.Values.Where((_, row) => isComplete[row]).Contains(1));
        return column is ChoicesColumn ? terms : terms.Skip(1);
    }
}
