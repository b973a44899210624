using System.Text.RegularExpressions;

namespace Emptor.Files.Tables;

/// <summary>Looks for numbers such as −999 that probably stand for a missing value, though nothing says so.</summary>
internal static partial class MissingCodes
{
    /// <summary>A code lies at least this share of the other values' range away from them.</summary>
    private const double LeastGap = 0.75;

    /// <summary>A notice for each such code, which names its columns.</summary>
    public static IEnumerable<Notice> Find(IEnumerable<TextColumn> columns)
    {
        var numbers = columns.Where(column => column.Type == ColumnType.Number);
        var suspects = numbers.SelectMany(
            column => CodesIn([.. column.DistinctNumbers]),
            (column, code) => (column.Name, code)
        );
        foreach (var same in suspects.GroupBy(suspect => suspect.code, suspect => suspect.Name))
        {
            yield return new Notice(
                $"In {Phrase.List(same)}, {Phrase.Number(same.Key)} is read as a number, though it looks like a code "
                    + "for a missing value.",
                nameof(ReadOptions.Missing)
            );
        }
    }

    private static IEnumerable<double> CodesIn((double Value, int Rows)[] numbers)
    {
        var byLook = numbers.ToLookup(number => LooksLikeCode(number.Value));
        if (byLook[false].Count() < 2)
        {
            return [];
        }

        double least = byLook[false].Min(number => number.Value);
        double greatest = byLook[false].Max(number => number.Value);
        var rowsByCode = byLook[true].GroupBy(number => number.Value, number => number.Rows);
        return rowsByCode.Where(code => StandsApart(code.Key, code.Sum())).Select(code => code.Key);

        bool StandsApart(double code, int rows)
        {
            // One large count may be true, but hardly one 999.
            if (rows == 1 && Math.Abs(code) < 100 && code != -99)
            {
                return false;
            }

            bool isOnlyNegative = code < 0 && least >= (code == -1 ? 2 : 0);
            double gap = Math.Max(least - code, code - greatest);
            return isOnlyNegative || (gap > 1 && gap >= LeastGap * (greatest - least));
        }
    }

    private static bool LooksLikeCode(double value) =>
        (double.IsInteger(value) || Math.Abs(value) > 99)
        && Math.Abs(value) is >= 1 and < 1e10
        && Code().IsMatch(Phrase.Number(value));

    [GeneratedRegex(@"\A(?:-[178]|-?(?:9+|9+[678]|88+|77+|99+\.99?))\z")]
    private static partial Regex Code();
}
