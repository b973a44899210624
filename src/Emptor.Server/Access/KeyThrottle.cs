using System.Globalization;
using System.Net;
using System.Net.Sockets;
using Emptor.Server.Hosting;
using Microsoft.Extensions.Logging;

namespace Emptor.Server.Access;

/// <summary>Checks keys, and throttles an address that keeps sending wrong ones. Thread-safe.</summary>
/// <remarks>
/// Many people can share an address, so a throttled one is not shut out. Tokens and buyer keys, which are too random to
/// guess, go on working. The operator's key, which a person may have chosen, works only if it has worked from there before.
/// </remarks>
internal sealed class KeyThrottle(KeyCheck keys, TimeProvider clock, ILogger<KeyThrottle> log)
{
    public const int FailuresAMinute = 60;
    private const int MostAddresses = 100_000;

    private readonly Lock _counting = new();
    private readonly Dictionary<string, int> _failures = [];
    private readonly HashSet<string> _operatorsAddresses = [];
    private long _minute;

    /// <summary>The caller's address. One home has a whole block of IPv6 addresses, so that block counts as one.</summary>
    public static string AddressOf(HttpContext context) =>
        context.Connection.RemoteIpAddress switch
        {
            null => "",
            { IsIPv4MappedToIPv6: true } mapped => mapped.MapToIPv4().ToString(),
            { AddressFamily: AddressFamily.InterNetworkV6 } wide => new IPAddress([
                .. wide.GetAddressBytes()[..8],
                .. new byte[8],
            ]).ToString(),
            var plain => plain.ToString(),
        };

    /// <summary>The key's holder, or null if it is not known.</summary>
    /// <exception cref="RefusalException">The address is throttled.</exception>
    public Caller? Admit(HttpContext context, string key)
    {
        var caller = keys.Find(key);
        if (caller is { Role: not Role.Operator })
        {
            return caller;
        }

        var now = clock.GetUtcNow();
        if (Count(AddressOf(context), now.ToUnixTimeSeconds() / 60, isOperator: caller is not null))
        {
            return caller;
        }

        context.Response.Headers.RetryAfter = (60 - now.Second).ToString(CultureInfo.InvariantCulture);
        throw new RefusalException(
            Refusal.TooManyRequests,
            "Too many wrong keys came from your address. Try again in a minute."
        );
    }

    /// <summary>Counts an attempt, and says whether it may have an honest answer.</summary>
    private bool Count(string address, long minute, bool isOperator)
    {
        lock (_counting)
        {
            if (minute != _minute)
            {
                _minute = minute;
                _failures.Clear();
            }

            // Once the table is full, the addresses that are not in it share one count.
            string counted = _failures.Count < MostAddresses || _failures.ContainsKey(address) ? address : "";
            int failures = _failures.GetValueOrDefault(counted);
            if (isOperator)
            {
                if (failures < FailuresAMinute && _operatorsAddresses.Count < MostAddresses)
                {
                    _operatorsAddresses.Add(address);
                }

                return failures < FailuresAMinute || _operatorsAddresses.Contains(address);
            }

            _failures[counted] = Math.Min(failures, FailuresAMinute) + 1;
            if (failures == FailuresAMinute)
            {
                log.Throttled(address);
            }

            return failures < FailuresAMinute;
        }
    }
}
