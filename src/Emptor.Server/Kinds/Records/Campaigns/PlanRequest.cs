using System.Text.Json.Serialization;

namespace Emptor.Server.Kinds.Records;

/// <summary>A change of plan. What is left out stays as it is.</summary>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record PlanRequest
{
    private readonly bool _hasDeadline;
    private readonly bool _hasPointWorth;
    private readonly bool _hasMargin;

    /// <summary>The new total, which may be lower.</summary>
    public int? Arrivals { get; init; }

    /// <summary>When sellers stop coming, in ISO 8601 with a zone. Null removes it.</summary>
    [JsonConverter(typeof(DeadlineConverter))]
    public DateTime? Deadline
    {
        get;
        init => (field, _hasDeadline) = (value, true);
    }

    /// <summary>What you would pay for 0.01 less error, or 1% less RMSE. Null means spend it all.</summary>
    public Money? PointWorth
    {
        get;
        init => (field, _hasPointWorth) = (value, true);
    }

    /// <summary>For a number: the margin of error at which to stop. Null means spend it all.</summary>
    public double? Margin
    {
        get;
        init => (field, _hasMargin) = (value, true);
    }

    /// <exception cref="InputException">It asks for nothing.</exception>
    public Planned ApplyTo(Planned present)
    {
        if (Arrivals is null && !_hasDeadline && !_hasPointWorth && !_hasMargin)
        {
            throw new InputException("A plan needs 'arrivals', 'deadline', 'pointWorth' or 'margin'.", "arrivals");
        }

        return new Planned(
            Arrivals ?? present.Arrivals,
            _hasDeadline ? Deadline : present.Deadline,
            _hasPointWorth ? PointWorth : present.PointWorth,
            _hasMargin ? Margin : present.Margin
        );
    }
}
