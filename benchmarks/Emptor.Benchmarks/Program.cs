using Emptor;
using Emptor.Benchmarks;
using Emptor.Benchmarks.Labels;
using Emptor.Benchmarks.Lies;
using Emptor.Benchmarks.Numbers;
using Emptor.Benchmarks.Serving;
using Emptor.Benchmarks.Speed;
using Emptor.Benchmarks.Stock;
using Emptor.Benchmarks.Strategy;
using Emptor.Benchmarks.Texts;
using Emptor.Simulation;

try
{
    switch (args)
    {
        case ["accuracy", var folder]:
            new AccuracyBenchmark(new Tasks(folder), 20, Console.Out).Run();
            return 0;
        case ["accuracy", var folder, var count] when int.TryParse(count, out int trials):
            new AccuracyBenchmark(new Tasks(folder), trials, Console.Out).Run();
            return 0;
        case ["flat" or "flat-text" or "ablation" or "ablation-all" or "forecasts", var folder, var count, .. var names]
            when int.TryParse(count, out int strategyTrials):
            StrategyBenchmarks.Run(args[0], folder, strategyTrials, names);
            return 0;
        case ["panels", var folder]:
            new PanelBenchmark(new Tasks(folder), Console.Out).Run();
            return 0;
        case ["asks", var folder]:
            new PanelBenchmark(new Tasks(folder), Console.Out).RealAsks();
            return 0;
        case ["numbers", var folder]:
            new NumberBenchmark(folder, 1_000, Console.Out).Run();
            return 0;
        case ["live-numbers", var folder, var count] when int.TryParse(count, out int campaigns):
            await new LiveNumberBenchmark(folder, campaigns, Console.Out).RunAsync();
            return 0;
        case ["shares", var folder]:
            new PoolShareBenchmark(folder, 1_000, Console.Out).Run();
            return 0;
        case ["liars", var folder]:
            new LiarBenchmark(new Tasks(folder), Console.Out).Run();
            return 0;
        case ["live-liars", var folder, .. var release] when release.Length <= 1:
            await new LiveLiarBenchmark(folder, release.SingleOrDefault()).RunAsync();
            return 0;
        case ["stock", var folder]:
            new StockBenchmark(30, Console.Out).Run("Public data", StockBenchmark.OnPublicData(new Tasks(folder)));
            return 0;
        case ["tables"]:
            var synthetic = SyntheticTables
                .All()
                .Select(table => new Contest(table.Name, table.Data, CostModel.Uniform, 40));
            new StockBenchmark(30, Console.Out).Run("Synthetic tables", synthetic);
            return 0;
        case ["tables", .. var paths]:
            var own = paths.SelectMany(path =>
                StockBenchmark.AtBothBudgets(Path.GetFileName(path), Tasks.Read(path), CostModel.Uniform)
            );
            new StockBenchmark(30, Console.Out).Run("Your tables", own);
            return 0;
        case ["text", var folder]:
            new TextBenchmark(Console.Out).Accuracy(TextBenchmark.PublicTables(folder));
            return 0;
        case ["texts", .. var paths]:
            new TextBenchmark(Console.Out).Accuracy(paths.Select(path => LabelledTexts.Read(path, 40, 320)));
            return 0;
        case ["text-speed", var folder]:
            new TextBenchmark(Console.Out).Speed(TextBenchmark.PublicTables(folder)[1]);
            return 0;
        case ["crowds", var folder, var count] when int.TryParse(count, out int crowdTrials):
            new LabelBenchmark(Console.Out).OnCrowds(folder, crowdTrials);
            return 0;
        case ["careless", var folder, var count] when int.TryParse(count, out int carelessTrials):
            new CarelessBenchmark(folder, carelessTrials, Console.Out).Run();
            return 0;
        case ["sources"]:
            new LabelBenchmark(Console.Out).OnSources();
            return 0;
        case ["experts", var folder]:
            new TrustBenchmark(Console.Out).Experts(folder);
            new TrustBenchmark(Console.Out).WithACrowd(folder);
            return 0;
        case ["guesses", _, ..]:
            new TrustBenchmark(Console.Out).Guesses(args[1..]);
            return 0;
        case ["label-live", var folder]:
            await new LiveLabelBenchmark(folder, Console.Out).RunAsync();
            return 0;
        case ["live-experts", var folder, var count] when int.TryParse(count, out int runs):
            await new LiveExpertBenchmark(folder, runs, Console.Out).RunAsync();
            return 0;
        case ["label-release", var release]:
            using (var benchmark = new LabelSpeedBenchmark(Console.Out))
            {
                await benchmark.CompareAsync(release);
            }

            return 0;
        case ["label-infer", _, ..]:
            new InferBenchmark(args[1..], Console.Out).Run();
            return 0;
        case ["label-speed"]:
            using (var benchmark = new LabelSpeedBenchmark(Console.Out))
            {
                benchmark.Simulations();
            }

            return 0;
        case ["label-server"]:
            using (var benchmark = new LabelSpeedBenchmark(Console.Out))
            {
                await benchmark.ServerAsync();
            }

            return 0;
        case ["fits", var folder]:
            new FitBenchmark(folder, Console.Out).Run();
            return 0;
        case ["speed", var folder]:
            new SpeedBenchmark(folder, Console.Out).Run();
            return 0;
        case ["files", var folder]:
            new FileBenchmark(folder, Console.Out).Run();
            return 0;
        case ["server", var folder, .. var postgres] when postgres.Length <= 1:
            await new ServerBenchmark(folder).CompareAsync(postgres.SingleOrDefault());
            return 0;
        case ["webhooks", var folder, .. var postgres] when postgres.Length <= 1:
            await new ServerBenchmark(folder).CompareWithWebhookAsync(postgres.SingleOrDefault());
            return 0;
        case ["release", var folder, var release, .. var postgres] when postgres.Length <= 1:
            await new ServerBenchmark(folder).CompareWithReleaseAsync(release, postgres.SingleOrDefault());
            return 0;
        case ["million", var folder]:
            await new ServerBenchmark(folder).GrowAsync();
            return 0;
        default:
            Console.Error.WriteLine(
                """
                Each of these prints the tables of a page in docs/benchmarks/. DATA is a folder of public data sets.
                  stock DATA                       accuracy.md: beside a flat price with scikit-learn
                  tables [FILE…]                   accuracy.md: the same on synthetic tables, or yours with a 'label'
                  accuracy DATA [TRIALS]           accuracy.md: the other tables
                  flat DATA TRIALS                 strategy.md: against flat in every market
                  flat-text DATA TRIALS            strategy.md: the same on texts, in three markets
                  forecasts DATA TRIALS            strategy.md: what the overview says midway
                  ablation DATA TRIALS [NAME…]     ../concepts/pricing.md: without each mechanism, or those named
                  ablation-all DATA TRIALS [NAME…] the same in every market, which takes hours
                  asks DATA                        panels.md: real asks, beside a flat price with scikit-learn
                  panels DATA                      panels.md: the other tables
                  numbers DATA                     numbers.md: a number from sellers
                  live-numbers DATA CAMPAIGNS      numbers.md: the same through a server
                  shares DATA                      numbers.md: a class's share of a pool
                  liars DATA                       liars.md: simulated liars
                  live-liars DATA [DLL]            liars.md: live campaigns, or those of a release's Emptor.Cli.dll
                  text DATA                        text.md: beside a flat price with scikit-learn
                  texts FILE…                      text.md: the same on your tables, with a 'text' and a 'label'
                  text-speed DATA                  text.md: a trial's time beside scikit-learn's
                  crowds FOLDER TRIALS             labels.md: each NAME-items.csv with its NAME-answers.csv
                  sources                          labels.md: a cheap source and an expensive one
                  careless DATA TRIALS             labels.md: how soon a careless worker is stopped
                  experts DATA                     labels.md: real models' answers, and an expert
                  guesses FOLDER…                  labels.md: the guess, and the spot check's coverage
                  label-infer PEER…                labels.md: beside a command, given ANSWERS.csv LABELS.csv
                  label-live DATA                  labels.md: real answers and a rare class, through a server
                  live-experts DATA RUNS           labels.md: models and an expert, through a server
                  label-speed                      labels.md: a million items
                  label-server                     labels.md: a hundred threads at once
                  label-release DLL                labels.md: the same beside the Emptor.Cli.dll of a release
                  fits DATA                        speed.md: the default learner beside scikit-learn
                  speed DATA                       speed.md: simulations beside ML.NET
                  files DATA                       speed.md: large files
                  server DATA [CONNECTION_STRING]  speed.md: bids against an empty route
                  webhooks DATA [CONNECTION]       speed.md: bids with and without a webhook
                  release DATA DLL [CONNECTION]    ../upgrading.md: bids against the Emptor.Cli.dll of a release
                  million DATA                     speed.md: memory and reopening
                """
            );
            return 2;
    }
}
catch (InputException error)
{
    Console.Error.WriteLine($"error: {error.Message}");
    return 2;
}
