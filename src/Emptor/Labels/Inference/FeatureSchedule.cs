namespace Emptor.Labels;

/// <summary>Says when the features are worth learning again, which takes far longer than the rest of a fit.</summary>
internal sealed class FeatureSchedule
{
    private const int FewestAnswers = 100;
    private const double Growth = 1.5;

    /// <summary>A sample gets no larger with more answers, only surer.</summary>
    private const double GrowthOfASample = 3;

    private double _nextAt = FewestAnswers;

    /// <summary>If it is due, it is taken to be done.</summary>
    public bool IsDue(int answers)
    {
        if (answers < _nextAt)
        {
            return false;
        }

        _nextAt = answers * (answers > FeatureScores.MostItems ? GrowthOfASample : Growth);
        return true;
    }
}
