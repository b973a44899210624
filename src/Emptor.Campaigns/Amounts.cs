using System.Globalization;

namespace Emptor.Campaigns;

/// <summary>Reads and adds amounts of money.</summary>
internal static class Amounts
{
    /// <summary>The amount in major units, or null unless it is a number from zero to a trillion.</summary>
    public static double? TryParse(string text)
    {
        bool isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double amount);
        return isNumber && amount >= 0 && amount <= Money.Limit.ToDouble() ? amount : null;
    }

    public static Money Total<T>(this IEnumerable<T> items, Func<T, Money> amount) =>
        items.Aggregate(Money.Zero, (sum, item) => sum + amount(item));
}
