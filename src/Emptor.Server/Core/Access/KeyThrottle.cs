using System.Globalization;
using System.Net;
using System.Net.Sockets;
using Microsoft.Extensions.Logging;

namespace Emptor.Server;

/// <summary>Checks keys, and throttles an address that keeps sending wrong ones. Thread-safe.</summary>
/// <remarks>
/// Many people can share an address, so a throttled one is not shut out. Tokens and buyer keys, which are too random
/// to guess, go on working, and their signatures tell them from wrong ones without a query. The operator's key, which a
/// person may have chosen, works only if it has worked from that address before.
/// </remarks>
internal sealed class KeyThrottle(KeyCheck keys, TimeProvider clock, ILogger<KeyThrottle> log)
{
    public const int FailuresAMinute = 60;

    /// <summary>Only a query can tell an unsigned key from a wrong one, so those have a higher limit.</summary>
    private const int UnsignedFailuresAMinute = 600;

    private const int MostAddresses = 100_000;

    private readonly Lock _counting = new();
    private readonly Dictionary<string, int> _failures = [];
    private readonly HashSet<string> _operatorsAddresses = [];
    private long _minute;

    /// <summary>The caller's address. One home has a whole block of IPv6 addresses, which counts as one.</summary>
    public static string AddressOf(HttpContext context) =>
        context.Connection.RemoteIpAddress switch
        {
            null => "",
            { IsIPv4MappedToIPv6: true } mapped => mapped.MapToIPv4().ToString(),
            { AddressFamily: AddressFamily.InterNetworkV6 } address => BlockOf(address).ToString(),
            var address => address.ToString(),
        };

    /// <summary>The key's holder, or null if it is not known.</summary>
    /// <exception cref="RefusalException">The address is throttled.</exception>
    public Caller? Admit(HttpContext context, string key)
    {
        var now = clock.GetUtcNow();
        long minute = now.ToUnixTimeSeconds() / 60;
        var caller = keys.Find(key, asksStore: IsWorthQuery(key, FailuresOf(context, minute)));
        if (caller is { Role: not Role.Operator })
        {
            return caller;
        }

        if (CountAttempt(AddressOf(context), minute, isOperator: caller is not null))
        {
            return caller;
        }

        context.Response.Headers.RetryAfter = (60 - now.Second).ToString(CultureInfo.InvariantCulture);
        throw new RefusalException(
            Refusal.TooManyRequests,
            "Too many wrong keys came from your address. Try again in a minute."
        );
    }

    /// <summary>The /64 network that an IPv6 address is in.</summary>
    private static IPAddress BlockOf(IPAddress address)
    {
        byte[] bytes = address.GetAddressBytes();
        bytes.AsSpan(8).Clear();
        return new IPAddress(bytes);
    }

    private bool IsWorthQuery(string key, int failures)
    {
        if (failures < FailuresAMinute || keys.Signer.HasSigned(key))
        {
            return true;
        }

        return failures < UnsignedFailuresAMinute && keys.Signer.MayPredateSigning(key);
    }

    private int FailuresOf(HttpContext context, long minute)
    {
        lock (_counting)
        {
            bool anyoneHasFailed = minute == _minute && _failures.Count > 0;
            return anyoneHasFailed ? _failures.GetValueOrDefault(CountedAs(AddressOf(context))) : 0;
        }
    }

    /// <summary>Once the table is full, the addresses that are not in it share one count.</summary>
    private string CountedAs(string address) =>
        _failures.Count < MostAddresses || _failures.ContainsKey(address) ? address : "";

    /// <summary>Counts an attempt, and says whether its sender may learn if the key was right.</summary>
    private bool CountAttempt(string address, long minute, bool isOperator)
    {
        lock (_counting)
        {
            if (minute != _minute)
            {
                _minute = minute;
                _failures.Clear();
            }

            string counted = CountedAs(address);
            int failures = _failures.GetValueOrDefault(counted);
            bool isThrottled = failures >= FailuresAMinute;
            if (isOperator)
            {
                if (!isThrottled && _operatorsAddresses.Count < MostAddresses)
                {
                    _operatorsAddresses.Add(address);
                }

                return !isThrottled || _operatorsAddresses.Contains(address);
            }

            _failures[counted] = Math.Min(failures, UnsignedFailuresAMinute) + 1;
            if (failures == FailuresAMinute)
            {
                log.Throttled(address);
            }

            return !isThrottled;
        }
    }
}
