package io.heopack.loadtest;

import io.heopack.loadtest.faults.FaultsCommand;
import io.heopack.loadtest.faults.TakeoverCommand;
import io.heopack.loadtest.load.BacklogCommand;
import io.heopack.loadtest.load.BudgetCommand;
import io.heopack.loadtest.load.CrowdCommand;
import io.heopack.loadtest.load.LoadCommand;
import io.heopack.loadtest.load.LoopCommand;
import io.heopack.loadtest.load.ReadingBenchmark;
import io.heopack.loadtest.load.StartCommand;
import io.heopack.loadtest.load.StreamsCommand;
import io.heopack.loadtest.load.TenantsCommand;
import io.heopack.loadtest.load.VersusCommand;
import io.heopack.loadtest.solver.Ablation;
import io.heopack.loadtest.solver.AwkwardBenchmark;
import io.heopack.loadtest.solver.CutListBenchmark;
import io.heopack.loadtest.solver.EngineVersus;
import io.heopack.loadtest.solver.EverydayBenchmark;
import io.heopack.loadtest.solver.FieldBenchmark;
import io.heopack.loadtest.solver.FreeBinsBenchmark;
import io.heopack.loadtest.solver.GentleBenchmark;
import io.heopack.loadtest.solver.HarmlessBenchmark;
import io.heopack.loadtest.solver.LopsidedBenchmark;
import io.heopack.loadtest.solver.MasterLpBenchmark;
import io.heopack.loadtest.solver.RepackBenchmark;
import io.heopack.loadtest.solver.ScaleBenchmark;
import io.heopack.loadtest.solver.ShardsBenchmark;
import io.heopack.loadtest.solver.SolverBenchmark;
import io.heopack.loadtest.solver.ThreadsBenchmark;
import io.heopack.loadtest.solver.paper.PaperBenchmark;
import io.heopack.support.Durations;
import java.time.Duration;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point of {@code loadtest/run}. */
@Command(
        name = "loadtest/run",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        showDefaultValues = true,
        usageHelpWidth = 110,
        description = "Each command prints its tables and writes them, with charts, to an HTML report.",
        subcommands = {
            SolverBenchmark.class,
            Ablation.class,
            EngineVersus.class,
            ThreadsBenchmark.class,
            PaperBenchmark.class,
            MasterLpBenchmark.class,
            ScaleBenchmark.class,
            FieldBenchmark.class,
            HarmlessBenchmark.class,
            GentleBenchmark.class,
            ShardsBenchmark.class,
            AwkwardBenchmark.class,
            LopsidedBenchmark.class,
            CutListBenchmark.class,
            LoadCommand.class,
            LoopCommand.class,
            VersusCommand.class,
            CrowdCommand.class,
            TenantsCommand.class,
            BudgetCommand.class,
            BacklogCommand.class,
            StreamsCommand.class,
            StartCommand.class,
            EverydayBenchmark.class,
            FreeBinsBenchmark.class,
            RepackBenchmark.class,
            ReadingBenchmark.class,
            TakeoverCommand.class,
            FaultsCommand.class
        })
public final class LoadTest {
    private LoadTest() {}

    public static void main(String[] args) {
        System.setProperty("java.awt.headless", "true");
        System.exit(run(args));
    }

    /** Returns 0, or 1 if a guarantee was broken. */
    public static int run(String... args) {
        return new CommandLine(new LoadTest())
                .registerConverter(Duration.class, Durations::parse)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .execute(args);
    }
}
