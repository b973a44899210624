using System.Globalization;
using Emptor.Labels;
using Emptor.Simulation;

namespace Emptor.Cli.Display;

/// <summary>How numbers are written for people, in every locale.</summary>
internal static class NumberText
{
    public static string Fixed(double? value, int decimals) =>
        WithoutNegativeZero(value?.ToString($"N{decimals}", CultureInfo.InvariantCulture) ?? "");

    public static string WithError(Estimate estimate, int decimals) =>
        Fixed(estimate.Mean, decimals) + (estimate.StandardError is { } error ? $" ± {Fixed(error, decimals)}" : "");

    public static string Percent(double share) => Fixed(100 * share, share < 0.01 ? 2 : 1) + "%";

    public static string Measured(MeasuredAccuracy accuracy) =>
        $"{Percent(accuracy.Estimate)} (95% interval: {Percent(accuracy.Low)} to {Percent(accuracy.High)})";

    public static string Significant(double? value, int digits = 3) => Fixed(value, DecimalsFor(value ?? 0, digits));

    public static string Amount(Money money) => money.Major.ToString("#,0.######", CultureInfo.InvariantCulture);

    /// <summary>The parts of a bill, to follow its total.</summary>
    public static string Parts(Currency currency, Bill bill)
    {
        string fees = currency.Show(bill.Fees);
        string prices = currency.Show(bill.Prices);
        string compensation =
            bill.Compensation > Money.Zero ? $", {currency.Show(bill.Compensation)} compensation" : "";
        if (bill.BasePay > Money.Zero)
        {
            return $"of which {currency.Show(bill.BasePay)} is base pay, {prices} prices{compensation} and {fees} fees";
        }

        return compensation == ""
            ? $"of which {fees} is fees"
            : $"of which {prices} is prices{compensation} and {fees} fees";
    }

    /// <summary>The decimals that show a number of this size to so many significant digits.</summary>
    public static int DecimalsFor(double size, int digits)
    {
        if (size == 0)
        {
            return 0;
        }

        double magnitude = Math.Floor(Math.Log10(Math.Abs(size)));
        return (int)Math.Clamp(digits - 1 - magnitude, 0, 12);
    }

    public static string Name(Payment payment) => payment == Payment.AtCost ? "at-cost" : "posted";

    private static string WithoutNegativeZero(string text) =>
        text.ContainsAnyInRange('1', '9') ? text : text.TrimStart('-');
}
