namespace Emptor.Campaigns;

/// <summary>What happens when open offers hold much of the money.</summary>
internal enum CrowdingRule
{
    /// <summary>Each offer of a burst gets a part of the free money. If that is too little, sellers wait.</summary>
    Share,

    /// <summary>Offers get the max price as their cap while it lasts, and then what is left.</summary>
    LowerCap,

    /// <summary>Sellers wait until an offer can have the max price as its cap.</summary>
    Wait,
}
