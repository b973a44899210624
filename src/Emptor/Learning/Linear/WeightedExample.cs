namespace Emptor.Learning;

/// <summary>A record with the weight that it has in a fit.</summary>
internal record struct WeightedExample(Example Record, double Weight)
{
    // A field, so that the fit's loop can read it in place.
    public Example Record = Record;
}
