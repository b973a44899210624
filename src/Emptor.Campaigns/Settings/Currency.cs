using System.Globalization;
using Emptor.Pricing;

namespace Emptor.Campaigns.Settings;

/// <summary>A currency, and the decimals that payments in it may have.</summary>
internal sealed record Currency(string Code, int Decimals)
{
    /// <summary>The smallest amount that can be paid.</summary>
    public Money Unit => Money.FromMicros(Money.MicrosPerMajor / (long)Math.Pow(10, Decimals));

    /// <remarks>ISO 4217 gives HUF and TWD two decimals, but PayPal takes none. XXX is its code for no currency.</remarks>
    public static Currency Of(string code) =>
        new(
            code,
            code switch
            {
                "XXX" => 6,
                "BHD" or "IQD" or "JOD" or "KWD" or "LYD" or "OMR" or "TND" => 3,
                "BIF"
                or "CLP"
                or "DJF"
                or "GNF"
                or "HUF"
                or "ISK"
                or "JPY"
                or "KMF"
                or "KRW"
                or "PYG"
                or "RWF"
                or "TWD"
                or "UGX"
                or "VND"
                or "VUV"
                or "XAF"
                or "XOF"
                or "XPF" => 0,
                _ when code.Length == 3 && code.All(char.IsAsciiLetterUpper) => 2,
                _ => throw new InputException(
                    $"The currency must be three capital letters, such as USD, not {Wording.Quote(code)}.",
                    "currency"
                ),
            }
        );

    /// <summary>An amount for a program to read, such as 1250.50.</summary>
    public string Plain(Money amount) => amount.Major.ToString($"F{Decimals}", CultureInfo.InvariantCulture);

    /// <summary>An amount for a person to read, such as 1,250.50 USD.</summary>
    public string Show(Money amount) => $"{amount.Major.ToString($"N{Decimals}", CultureInfo.InvariantCulture)} {Code}";
}
