using System.Net;
using System.Net.Sockets;

namespace Emptor.Server.Connectors.Webhooks;

/// <summary>
/// Keeps a webhook from reaching the server's own machine or network. It checks the addresses that are really connected
/// to, so a name that is pointed elsewhere later gains nothing.
/// </summary>
internal static class AddressGuard
{
    public const string Refusal =
        "The address is private or on loopback. To allow that, start the server with --allow-private-webhooks.";

    private static readonly IPNetwork GlobalUnicast = IPNetwork.Parse("2000::/3");

    /// <summary>A gateway turns each of these into the IPv4 address in its last four bytes.</summary>
    private static readonly IPNetwork Nat64 = IPNetwork.Parse("64:ff9b::/96");

    /// <summary>
    /// From IANA's registries of special-purpose addresses, with multicast and one cloud's host address.
    /// </summary>
    private static readonly IPNetwork[] NotPublic = Array.ConvertAll(
        (string[])
            [
                "0.0.0.0/8",
                "10.0.0.0/8",
                "100.64.0.0/10",
                "127.0.0.0/8",
                "168.63.129.16/32",
                "169.254.0.0/16",
                "172.16.0.0/12",
                "192.0.0.0/24",
                "192.0.2.0/24",
                "192.88.99.0/24",
                "192.168.0.0/16",
                "198.18.0.0/15",
                "198.51.100.0/24",
                "203.0.113.0/24",
                "224.0.0.0/3",
                "2001::/23",
                "2001:db8::/32",
                "2002::/16",
                "3fff::/20",
            ],
        IPNetwork.Parse
    );

    public static bool IsPublic(IPAddress address)
    {
        if (address.IsIPv4MappedToIPv6 || Nat64.Contains(address))
        {
            return IsPublic(new IPAddress(address.GetAddressBytes().AsSpan(^4)));
        }

        bool canBePublic = address.AddressFamily == AddressFamily.InterNetwork || GlobalUnicast.Contains(address);
        return canBePublic && !Array.Exists(NotPublic, network => network.Contains(address));
    }

    /// <summary>Whether the address shows as much without a lookup of its name.</summary>
    public static bool IsPlainlyPrivate(Uri url) =>
        IPAddress.TryParse(url.IdnHost.TrimEnd('.'), out var address)
            ? !IsPublic(address)
            : $".{url.IdnHost.TrimEnd('.')}".EndsWith(".localhost", StringComparison.OrdinalIgnoreCase);

    /// <exception cref="InputException">The host has an address that is not public.</exception>
    public static async ValueTask<Stream> ConnectAsync(
        SocketsHttpConnectionContext context,
        CancellationToken cancellation
    )
    {
        var addresses = await Dns.GetHostAddressesAsync(context.DnsEndPoint.Host, cancellation);
        if (!Array.TrueForAll(addresses, IsPublic))
        {
            throw new InputException(Refusal);
        }

        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        try
        {
            await socket.ConnectAsync(addresses, context.DnsEndPoint.Port, cancellation);
            return new NetworkStream(socket, ownsSocket: true);
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }
}
