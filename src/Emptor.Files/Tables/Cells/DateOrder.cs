namespace Emptor.Files;

/// <summary>The order of a date that is all numbers, such as 01/02/03.</summary>
public enum DateOrder
{
    /// <summary>January 2, 2003.</summary>
    MonthFirst,

    /// <summary>1 February 2003.</summary>
    DayFirst,

    /// <summary>2001, February 3.</summary>
    YearFirst,
}
