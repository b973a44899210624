namespace Emptor.Campaigns;

/// <summary>What has become of an invite. The numbers are stored.</summary>
internal enum OfferState
{
    /// <summary>The offer awaits an answer.</summary>
    Open = 0,

    Sold = 1,

    /// <summary>The participant said no, or asked for more than the price.</summary>
    Declined = 2,

    Expired = 3,

    /// <summary>The campaign closed before the answer came.</summary>
    Closed = 4,

    /// <summary>The participant has not asked for an offer.</summary>
    Invited = 5,
}
