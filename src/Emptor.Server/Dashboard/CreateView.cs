using Emptor.Campaigns.Settings;
using Emptor.Files.Reading;
using Emptor.Files.Tables;
using Emptor.Pricing;
using Emptor.Server.Hosting;
using Emptor.Server.Pages;

namespace Emptor.Server.Dashboard;

/// <summary>The form for a new campaign. Each field has the name that a refusal gives it, so <c>create.js</c> can mark it.</summary>
internal static class CreateView
{
    private static Html Amount => $"type=number min=0 step=any";

    private static Html Words =>
        $"""
            <section class="card">
              <h2>What sellers read</h2>
              <div class="pair">{Input("name", "Title", $"required")}{Input(
                "buyer",
                "Who is buying",
                $"required"
            )}</div>
              <div class="field"><label for="purpose">Why</label><textarea id="purpose" name="purpose" rows="3"></textarea></div>
              <div class="field"><label for="consent">What they agree to by selling</label><textarea id="consent" name="consent" rows="4"></textarea></div>
            </section>
            """;

    private static Html Terms =>
        $"""
            <section class="card">
              <h2>The money</h2>
              <div class="pair">
                {Input("budget", "Budget, fees included", $"{Amount} required")}
                {Input("currency", "Currency", $"value=USD required")}
                {Input("maxPrice", "Most to pay one seller", $"{Amount} required")}
                {Input("arrivals", "Sellers expected to respond", $"type=number min=1 required")}
              </div>
              <details>
                <summary>Fees and price step</summary>
                <div class="pair">
                  {Input("fee.rate", "Platform's fee, in per cent", $"{Amount} max=100")}
                  {Input("fee.fixed", "Its fixed fee for a payment", Amount)}
                  {Input("priceStep", "Price step, if not the smallest coin", Amount)}
                </div>
              </details>
            </section>
            """;

    private static Html Selling =>
        $"""
        <section class="card">
          <h2>How selling works</h2>
          {Select(
              "protocol",
              "Protocol",
              ("direct", "Direct: sellers see the price, then decide"),
              ("commit", "Commit: they seal their lowest price first"),
              ("broker", "Broker: one binding bid to this server"))}
          <details>
            <summary>Pricing</summary>
            <div class="pair">
              {Select("strategy", "Strategy", Strategies.All(labelBlind: false).Where(strategy => !strategy.HasNoBudget).Select(strategy => (strategy.Name, strategy.Name)))}
              {Input("offerTimeoutSeconds", "Minutes that an offer stays open", $"type=number min=1 max=43200 value=30")}
            </div>
            <label class="check"><input type="checkbox" name="labelBlind">Ignore the label in prices, so that forging it earns nothing</label>
          </details>
          <details>
            <summary>Panel platforms</summary>
            {Input("sharedLink.parameter", "For one shared link: the parameter with the seller's id", $"placeholder=PROLIFIC_PID")}
            <label class="check"><input type="checkbox" name="anyId">Let in ids that I have not invited, though one person could then take many offers</label>
            {Input("completionUrl", "Completion URL", $"type=url")}
          </details>
        </section>
        """;

    public static Page ToPage() =>
        new("New campaign", context =>
            $"""
                <p><a href="/campaigns">Campaigns</a></p>
                <h1>New campaign</h1>
                {NeedsScript}
                <form id="create" method="post" action="/campaigns/new" enctype="multipart/form-data" data-limit="{BodyLimit.LargeBytes}">
                  {context.FormToken()}
                  <section class="card" id="reading">
                    <h2>The records</h2>
                    <p class="muted">
                      A pilot table has some rows like those you want to buy, as CSV, Excel, Parquet or JSON Lines.
                      Its rows are not kept, but sellers can see each column's categories, mean and spread.
                    </p>
                    {Input("pilot", "Pilot table", $"type=file required")}
                    <p class="notice bad" id="unread" role="alert"></p>
                    <details>
                      <summary>How to read it</summary>
                      <div class="pair">{Each(
                    ReadSettings.All,
                    Setting
                )}{Input(nameof(ReadOptions.Missing), "More marks for a missing value", None)}</div>
                    </details>
                  </section>
                  <div id="columns"></div>
                  {Words}
                  {Terms}
                  {Selling}
                  <p class="notice bad" id="refused" role="alert"></p>
                  <p class="muted">Afterwards, only the budget and the number of sellers can change, and only upward.</p>
                  <div class="actions"><button class="primary">Create the campaign</button></div>
                </form>
                """
        )
        {
            Script = "create.js",
        };

    /// <summary>The part of the form that depends on the pilot table.</summary>
    public static Html Columns(SourceTable table) =>
        $"""
        <section class="card">
          <h2>The questions</h2>
          <p class="muted">Read {Wording.Count(table.RowCount, "row")} and {Wording.Count(table.Columns.Count, "column")} of {table.Format}.</p>
          {Warnings(table.Notices.Concat(table.Faults))}
          <div class="pair">
            {Select("Label", "Column to predict", [("", "Choose…"), .. table.Columns.Select((column, index) => ($"{index}", column.Name))])}
            {Select("Task", "As", ("", "Whatever fits its values"), ("binary", "One of two classes"), ("multiclass", "One of several classes"), ("regression", "A number"))}
          </div>
          {Input("Positive", "To tell some values from all the others, list them with commas", None)}
          <div class="pair">
            {Select(
                "goal",
                "Aim for",
                ("", "The fewest mistakes"),
                ("balanced", "Each class alike, if one is rare"))}
            {Select(
                "learner",
                "Model to keep",
                ("auto", "The best blend"),
                ("linear", "Linear, which holds no records"),
                ("kernel", "Kernel"),
                ("trees", "Trees"))}
          </div>
          <p class="notice warn" id="advice" role="status"></p>
          {Each(table.Columns.Index(), column => Column(column.Index, column.Item, table.RowCount))}
        </section>
        """;

    private static Html Setting(ReadSetting setting) =>
        setting.Choices.Length > 0
            ? Select(
                setting.Name,
                setting.Title,
                [("", "Detect"), .. setting.Choices.Select(choice => (choice, choice))]
            )
            : Input(setting.Name, setting.Title, $"placeholder=Detect");

    private static Html Column(int index, SourceColumn column, int rows)
    {
        (string, string)[] uses =
        [
            ("number", column.IsDate ? "Ask for a date" : "Ask for a number"),
            ("category", "Ask for a choice"),
            ("none", "Leave out"),
        ];
        return $"""
            <div class="column">
              <strong>{column.Name}</strong>
              <span class="hint">{Wording.List(Enumerable.Range(0, Math.Min(3, rows)).Select(column.Text))}</span>
              <div class="pair">
                <select name="use{index}" aria-label="How to ask for {column.Name}">{Options(
                uses,
                CampaignJson.Name(column.UsualUse())
            )}</select>
                <input name="question{index}" value="{CampaignSettings.PlainName(
                column.Name
            )}" aria-label="Question for {column.Name}">
              </div>
            </div>
            """;
    }
}
