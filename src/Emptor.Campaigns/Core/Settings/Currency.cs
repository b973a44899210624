using System.Globalization;

namespace Emptor.Campaigns;

/// <summary>A currency, and the decimals that payments in it may have.</summary>
internal sealed record Currency(string Code, int Decimals)
{
    /// <summary>ISO 4217's code for no currency.</summary>
    private const string NoCurrency = "XXX";

    private static readonly string[] WithThreeDecimals = ["BHD", "IQD", "JOD", "KWD", "LYD", "OMR", "TND"];

    /// <summary>ISO 4217 gives HUF and TWD two decimals, but PayPal takes none.</summary>
    private static readonly string[] WithoutDecimals =
        "BIF CLP DJF GNF HUF ISK JPY KMF KRW PYG RWF TWD UGX VND VUV XAF XOF XPF".Split(' ');

    /// <summary>The smallest amount that can be paid.</summary>
    public Money Unit => Money.FromMicros(Money.MicrosPerMajor / (long)Math.Pow(10, Decimals));

    /// <exception cref="InputException">The code is not three capital letters.</exception>
    public static Currency Of(string code)
    {
        if (code.Length != 3 || !code.All(char.IsAsciiLetterUpper))
        {
            throw new InputException(
                $"The currency must be three capital letters, such as USD, not {Phrase.Quote(code)}.",
                "currency"
            );
        }

        return new Currency(code, DecimalsOf(code));
    }

    /// <summary>An amount for a program to read, such as 1250.50.</summary>
    public string Plain(Money amount) => amount.Major.ToString($"F{Decimals}", CultureInfo.InvariantCulture);

    /// <summary>An amount for a person to read, such as 1,250.50 USD.</summary>
    public string Show(Money amount)
    {
        string number = amount.Major.ToString($"N{Decimals}", CultureInfo.InvariantCulture);
        return $"{number} {Code}";
    }

    /// <summary>
    /// This currency, with as many more decimals as an amount needs. A machine's price may need some.
    /// </summary>
    public Currency Exactly(Money amount) =>
        amount.IsMultipleOf(Unit) ? this : (this with { Decimals = Decimals + 1 }).Exactly(amount);

    private static int DecimalsOf(string code) =>
        code switch
        {
            NoCurrency => 6,
            _ when WithThreeDecimals.Contains(code) => 3,
            _ when WithoutDecimals.Contains(code) => 0,
            _ => 2,
        };
}
