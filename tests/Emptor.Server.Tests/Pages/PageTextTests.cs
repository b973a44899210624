using System.Text.RegularExpressions;
using Emptor.Campaigns;
using Emptor.Server.Kinds.Records;

namespace Emptor.Server.Tests.Pages;

public class PageTextTests
{
    [Theory]
    [InlineData("bmi", "BMI")]
    [InlineData("systolic_bp", "Systolic BP")]
    [InlineData("hdl", "HDL")]
    [InlineData("family_history", "Family history")]
    [InlineData("weightKg", "Weight (kg)")]
    [InlineData("age_in_years", "Age (years)")]
    [InlineData("pressure_mmHg", "Pressure (mmHg)")]
    [InlineData("Sepal.Length", "Sepal length")]
    [InlineData("HbA1c", "HbA1c")]
    [InlineData("days", "Days")]
    [InlineData("How well-off are you?", "How well-off are you?")]
    [InlineData("_", "_")]
    public void A_column_s_name_becomes_words(string column, string words) =>
        Assert.Equal(words, ColumnName.InWords(column));

    [Theory]
    [InlineData("See https://a.example/x?y=1&z.", "https://a.example/x?y=1&z")]
    [InlineData("(https://a.example/x), or https://a.example/A_(b)", "https://a.example/x https://a.example/A_(b)")]
    [InlineData("<a href=\"http://a.example\">Write to dpo@a.example.</a>", "http://a.example mailto:dpo@a.example")]
    [InlineData("请看https://a.example/隐私。谢谢", "https://a.example/隐私")]
    [InlineData("javascript:alert(1) data:text/html,x ftp://a.example https://. @a.example", "")]
    public void Only_web_and_mail_addresses_become_links_and_no_text_is_lost(string text, string addresses)
    {
        var pieces = TextLinks.Split(text).ToList();

        Assert.Equal(addresses, string.Join(' ', pieces.Select(piece => piece.Address).OfType<string>()));
        Assert.Equal(text, string.Concat(pieces.Select(piece => piece.Text)));
    }

    [Fact]
    public void The_seller_s_pages_use_exactly_the_words_that_can_be_replaced()
    {
        string root = Path.Combine(Places.Root, "src", "Emptor.Server");
        string[] folders =
        [
            "Connectors/Prolific",
            "Core/Campaigns",
            "Core/Pages/Assets",
            "Core/Participants",
            "Core/Problems",
            "Kinds/Labels/Working",
            "Kinds/Labels/Assets",
            "Kinds/Records/Assets",
            "Kinds/Records/SellerPages",
        ];
        string source = string.Concat(
            folders.SelectMany(folder => Directory.GetFiles(Path.Combine(root, folder))).Select(File.ReadAllText)
        );
        source += File.ReadAllText(Path.Combine(Places.Root, "src/Emptor.Campaigns/Core/Settings/CampaignWording.cs"));
        var ofWork = Enum.GetNames<Campaigns.Kinds.Labels.WorkState>()
            .Except(["Item"])
            .Concat(["Stopped", "Revoked", "Machine"]);
        var ofEndings = Enum.GetNames<Ending>()
            .Select(CamelCase)
            .Concat(ofWork.Select(name => $"work.{CamelCase(name)}"))
            .SelectMany(name => new[] { $"{name}.title", $"{name}.text" });

        var named = Regex
            .Matches(source, "[\"']([a-z][A-Za-z]+\\.(?!js|css|csv|money|figure)[a-z][A-Za-z]+|contact)[\"']")
            .Select(match => match.Groups[1].Value);

        Assert.Equal(PageWords.English.Keys.Order(), named.Union(ofEndings).Order());

        static string CamelCase(string name) => char.ToLowerInvariant(name[0]) + name[1..];
    }
}
