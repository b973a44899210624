namespace Emptor.Tests.Records;

public class AnswerOrderTests
{
    [Theory]
    [InlineData("Strongly disagree|Disagree|Neither agree nor disagree|Agree|Strongly agree|Don’t know")]
    [InlineData("very_low|low|moderate|high")]
    [InlineData("never|former|current")]
    [InlineData("Never|Rarely|Sometimes|Often|Always")]
    [InlineData("Under 18|18–29|30-59|60+|Prefer not to say")]
    [InlineData("Less than $9,000|$9,000 - $24,999|$25k to $99k|$100,000|Over $100,000")]
    [InlineData("none|1|2|10")]
    [InlineData("-2|-1|0|1")]
    [InlineData("1 - Poor|2|3 - Fine")]
    [InlineData("Less than 6 months|6 months|2 years|10 years")]
    [InlineData("Mon|Tue|Sun")]
    public void Answers_on_a_scale_get_its_order(string ordered)
    {
        string[] answers = ordered.Split('|');
        Assert.Equal(answers, AnswerOrder.Of([.. answers.Reverse()]));
    }

    [Theory]
    [InlineData("red|green|blue")]
    [InlineData("low|high|purple")]
    [InlineData("high|other")]
    [InlineData("2 times a week|3 times a month")]
    [InlineData("500-1k|2k")]
    [InlineData("1,5|1,25")]
    [InlineData("1.000|500")]
    public void No_order_is_guessed(string answers) => Assert.Null(AnswerOrder.Of(answers.Split('|')));
}
