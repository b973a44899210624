namespace Emptor.Cli.Tests.Support;

/// <summary>
/// Synthetic exports in each platform's layout. In all of them a kitten is a cat, and a puppy is a dog.
/// </summary>
internal static class AnswerFiles
{
    public const string Turk = "HITId,Reward,AssignmentId,WorkerId,AssignmentStatus,";

    public static Dictionary<string, string> All { get; } =
        new()
        {
            ["turk"] = $"""
                {Turk}Input.text,Answer.pet.label,Answer.comments,Approve,Reject
                H1,$0.04,A1,ann,Approved,a kitten,cat,fun
                H1,$0.04,A2,bob,Submitted,a kitten,cat,
                H1,$0.04,A3,cy,Rejected,a kitten,dog,
                H2,$0.04,A4,ann,Approved,a puppy,dog,
                H2,$0.04,A5,bob,Approved,a puppy,dog,,x,
                H2,$0.04,A6,cy,Submitted,a puppy,cat,,,too fast
                """,
            ["turk radios"] = $"""
                {Turk}Input.text,Answer.pet.cat,Answer.pet.dog,Approve,Reject
                H1,$0.04,A1,ann,Approved,a kitten,true,false
                H1,$0.04,A2,bob,Approved,a kitten,true,false
                H2,$0.04,A3,ann,Approved,a puppy,false,true
                H2,$0.04,A4,bob,Approved,a puppy,false,true
                H2,$0.04,A5,cy,Approved,a puppy,false,false
                """,
            ["turk lone radios"] = $"""
                {Turk}Input.text,Answer.cat.on,Answer.dog.dog
                H1,$0.04,A1,ann,Approved,a kitten,true,false
                H1,$0.04,A2,bob,Approved,a kitten,TRUE,FALSE
                H2,$0.04,A3,ann,Approved,a puppy,false,true
                H2,$0.04,A4,bob,Approved,a puppy,false,true
                """,
            ["turk pages"] = $"""
                {Turk}Input.text_1,Input.text_2,Answer.pet1,Answer.pet2,Approve,Reject
                H1,$0.08,A1,ann,Approved,a kitten,a puppy,cat,dog
                H2,$0.04,A2,bob,Approved,a kitten,,cat,{"{}"}
                H3,$0.04,A3,bob,Approved,a puppy,,dog,
                """,
            ["turk packed"] = $$$"""
                {{{Turk}}}Input.text,Answer.taskAnswers
                H1,$0.04,A1,ann,Approved,a kitten,"[{""pet"":{""cat"":true,""dog"":false}}]"
                H1,$0.04,A2,bob,Approved,a kitten,"[{""pet"":{""cat"":true,""dog"":false}}]"
                H2,$0.04,A3,ann,Approved,a puppy,"[{""pet"":{""cat"":false,""dog"":true}}]"
                H2,$0.04,A4,bob,Approved,a puppy,"[{""pet"":{""cat"":false,""dog"":true}}]"
                """,
            ["toloka"] = """
                INPUT:text|OUTPUT:pet|GOLDEN:pet|A:assignment_id|A:worker_id|A:status|A:reward
                a kitten|cat|cat|s1|ann|APPROVED|0.08
                a puppy|dog||s1|ann|APPROVED|0.08
                ||||||
                a kitten|cat|cat|s2|bob|SUBMITTED|
                a puppy|dog||s2|bob|SUBMITTED|

                a kitten|dog|cat|s3|cy|REJECTED|0
                a puppy|||s4|di|EXPIRED|0
                """.Replace('|', '\t').Replace("A:", "ASSIGNMENT:"),
            ["appen"] = """
                _unit_id,_golden,_id,_tainted,_trust,_worker_id,pet,pet_gold,pet_gold_reason,text
                71,true,1,false,0.9,ann,cat,cat,whiskers,a kitten
                71,true,2,false,0.8,bob,cat,cat,whiskers,a kitten
                71,true,3,true,0.2,cy,dog,cat,whiskers,a kitten
                72,false,4,false,0.9,ann,dog,cat,,a puppy
                72,false,5,false,0.8,bob,dog,cat,,a puppy
                72,false,6,false,0.8,di,"cat
                dog",cat,,a puppy
                """,
            ["appen json"] = """
                [{"id":71,"data":{"text":"a kitten","pet_gold":["cat"]},"results":{"judgments":[
                  {"unit_id":71,"worker_id":"ann","data":{"pet":"cat"}},
                  {"unit_id":71,"worker_id":"bob","data":{"pet":["cat"]}},
                  {"unit_id":71,"worker_id":"cy","tainted":true,"data":{"pet":"dog"}}]}},
                 {"id":72,"data":{"text":"a puppy"},"results":{"judgments":[
                  {"unit_id":72,"worker_id":"ann","data":{"pet":"dog"}},
                  {"unit_id":72,"worker_id":"bob","data":{"pet":"dog"}}]}}]
                """,
            ["doccano 1.2"] = """
                {"id":1,"text":"a kitten","annotations":[{"label":"cat","user":"ann"},{"label":"cat","user":"bob"}]}
                {"id":2,"text":"a puppy","annotations":[{"label":"dog","user":"ann"},{"label":"dog","user":"bob"}]}
                """,
            ["studio"] = Studio(
                Task(
                    1,
                    "a kitten",
                    Choice("\"ann\"", "cat", "\"ground_truth\":true"),
                    Choice("{\"id\":2,\"email\":\"bob\"}", "cat"),
                    Choice("3", "dog", "\"reviews\":[{\"accepted\":false}]")
                ),
                Task(
                    2,
                    "a puppy",
                    Choice("\"ann\"", "dog"),
                    Choice("\"bob\"", "dog"),
                    Choice("3", "cat", "\"was_cancelled\":true")
                ),
                Task(3, "a cub")
            ),
            ["studio min"] = """
                [{"text":"a kitten","id":1,"pet":"cat","annotator":"ann","annotation_id":1,"lead_time":2.5},
                 {"text":"a kitten","id":1,"pet":"cat","annotator":"bob","annotation_id":2,"lead_time":1.5},
                 {"text":"a puppy","id":2,"pet":"dog","annotator":"ann","annotation_id":3,"lead_time":3},
                 {"text":"a puppy","id":2,"pet":"dog","annotator":"bob","annotation_id":4,"lead_time":4},
                 {"text":"a puppy","id":2,"pet":{"choices":["cat","dog"]},"annotator":"cy","annotation_id":5},
                 {"text":"a cub","id":3,"annotator":null,"annotation_id":null}]
                """,
            ["studio csv"] = """
                annotation_id,annotator,id,lead_time,pet,text
                1,ann,1,2.5,cat,a kitten
                2,bob,1,1.5,cat,a kitten
                3,ann,2,3,dog,a puppy
                4,bob,2,4,dog,a puppy
                ,,3,,,a cub
                """,
            ["wide"] = """
                text,ann,bob,cy,gold,notes
                a kitten,cat,cat,,cat,easy
                a puppy,dog,dog,NA,dog,
                """,
            ["long"] = """
                text,Rater ID,response,status
                a kitten,ann,['cat'],accepted
                a kitten,bob,dog,accepted
                a kitten,bob,cat,accepted
                a kitten,cy,dog,rejected
                a puppy,ann,dog,accepted
                a puppy,bob,dog,
                a puppy,cy,[],accepted
                """,
        };

    public static string Studio(params string[] tasks) => $"[{string.Join(",\n", tasks)}]";

    public static string Task(int id, string text, params string[] annotations) =>
        $$"""{"id":{{id}},"data":{"text":"{{text}}"},"annotations":[{{string.Join(',', annotations)}}]}""";

    public static string Choice(
        string author,
        string label,
        string more = "\"lead_time\":1",
        string question = "pet"
    ) =>
        $$"""{"completed_by":{{author}},{{more}},"result":"""
        + $$$"""[{"from_name":"{{{question}}}","value":{"choices":["{{{label}}}"]}}]}""";
}
