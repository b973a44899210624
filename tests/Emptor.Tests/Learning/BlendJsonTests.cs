using System.Text.Json.Nodes;

namespace Emptor.Tests.Learning;

public class BlendJsonTests
{
    private static Model Train(string label, LearnerKind learner, Goal goal = Goal.Error) =>
        Simulator
            .Run(
                PeopleData(300, label),
                new()
                {
                    Budgets = [Usd(60)],
                    Trials = 1,
                    Goal = goal,
                    Strategies = [Strategies.Adaptive(new() { Learner = learner })],
                }
            )
            .Results[0]
            .Model;

    [Theory]
    [InlineData("ill", LearnerKind.Linear, Goal.Error, 1)]
    [InlineData("bill", LearnerKind.Linear, Goal.Error, 1)]
    [InlineData("ill", LearnerKind.Linear, Goal.Balanced, 2)]
    [InlineData("stage", LearnerKind.Kernel, Goal.Balanced, 2)]
    [InlineData("stage", LearnerKind.Trees, Goal.Error, 2)]
    [InlineData("bill", LearnerKind.Auto, Goal.Error, 2)]
    public void A_model_reads_back_to_the_same_predictions(string label, LearnerKind learner, Goal goal, int version)
    {
        var (model, table) = (Train(label, learner, goal), People(250, seed: 2));
        string json = ModelJson.Serialize(model);
        var read = ModelJson.Deserialize(json);
        Assert.Equal(version, (int)JsonNode.Parse(json)!["version"]!);
        Assert.Equal(json, ModelJson.Serialize(read));
        Assert.Equal(learner != LearnerKind.Linear, read.HoldsRecords);
        Assert.Equal(model.Predict(table).Select(Show), read.Predict(table).Select(Show));

        static (string?, double, double?) Show(Prediction one) => (one.Class, one.Score, one.Confidence);
    }

    [Fact]
    public void A_blend_s_file_has_its_linear_member_where_every_file_does()
    {
        var (model, table) = (Train("ill", LearnerKind.Auto), People(250, seed: 2));
        var file = JsonNode.Parse(ModelJson.Serialize(model))!.AsObject();
        Assert.True(file.Remove("blend"));
        Assert.Equal(
            new Model(model.Schema, model.Hypothesis).Predict(table).Select(prediction => prediction.Score),
            ModelJson.Deserialize(file.ToJsonString()).Predict(table).Select(prediction => prediction.Score)
        );
    }

    [Theory]
    [InlineData(LearnerKind.Kernel)]
    [InlineData(LearnerKind.Trees)]
    public void Damage_to_any_part_of_a_blend_is_refused_or_harmless(LearnerKind learner)
    {
        var (file, table) = (JsonNode.Parse(ModelJson.Serialize(Train("stage", learner)))!, People(5, seed: 2));
        int refused = 0;
        foreach (var part in Parts(file["blend"]!).ToList())
        {
            foreach (var damage in Damages(part))
            {
                var restore = Replace(part, damage);
                try
                {
                    Assert.All(ModelJson.Deserialize(file.ToJsonString()).Predict(table), one =>
                        Assert.InRange(one.Confidence!.Value, 0, 1)
                    );
                }
                catch (InputException error)
                {
                    Assert.StartsWith("The model is damaged", error.Message);
                    refused++;
                }

                restore();
            }
        }

        Assert.InRange(refused, 50, int.MaxValue);
    }

    private static IEnumerable<JsonNode> Parts(JsonNode node) =>
        node switch
        {
            JsonObject fields => fields.SelectMany(field => Parts(field.Value!).Prepend(field.Value!)),
            JsonArray items => Parts(items[0]!).Prepend(items[0]!),
            _ => [],
        };

    private static List<JsonNode?> Damages(JsonNode part)
    {
        List<JsonNode?> damages = [null, -1, 1_000_000, 3e38, "", new JsonArray(), new JsonObject()];
        if (part is JsonValue value && value.TryGetValue(out string? text) && text.Length > 16)
        {
            // Cut short, all zeros, all ones, and huge.
            byte[] bytes = Convert.FromBase64String(text);
            byte[][] spoilt =
            [
                bytes[..^1],
                bytes[..^4],
                .. new byte[] { 0, 0xFF, 0x7E }.Select(fill => Array.ConvertAll(bytes, _ => fill)),
            ];
            damages.AddRange(spoilt.Select(other => (JsonNode)Convert.ToBase64String(other)));
        }

        return damages;
    }

    private static Action Replace(JsonNode part, JsonNode? damage)
    {
        var parent = part.Parent!;
        string? name = parent is JsonObject ? part.GetPropertyName() : null;
        Set(damage);
        return () => Set(part);

        void Set(JsonNode? node) => _ = name is null ? parent[0] = node : parent[name] = node;
    }
}
