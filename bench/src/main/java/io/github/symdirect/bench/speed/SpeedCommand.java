package io.github.symdirect.bench.speed;

import io.github.symdirect.bench.common.Finished;
import io.github.symdirect.bench.common.Machine;
import io.github.symdirect.bench.common.Markdown;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code bench speed}. Released scripts call it {@code targets}. */
@Command(
        name = "speed",
        aliases = "targets",
        showDefaultValues = true,
        description = "Measures the time and memory of typical jobs.")
public final class SpeedCommand implements Callable<Integer> {
    enum Row {
        COMMANDS,
        ARRAYS,
        EXACT,
        RESTRICTIONS,
        WINDOWS,
        ENGINE,
        MEMORY,
        THREADS,
        PROJECTED_EXACT,
        PROJECTED_WINDOWS,
        PROJECTED_ENGINE,
        /** Needs 4 GB of temporary files, so it runs only when named. */
        BILLION
    }

    @Parameters(paramLabel = "ROW", description = "What to measure: ${COMPLETION-CANDIDATES}.")
    List<Row> rows = List.copyOf(EnumSet.complementOf(EnumSet.of(Row.BILLION)));

    @Option(names = "--repeats", description = "Repeats of each timing.")
    int repeats = 3;

    @Option(names = "--scale", description = "Multiplies the sizes.")
    double scale = 1;

    @Option(names = "--launcher", description = "The symdirect command.")
    Path launcher = Path.of("symdirect");

    @Option(names = "--tables-only", description = "Leave out the line that names the machine.")
    boolean tablesOnly;

    @Spec
    @SuppressWarnings("NullAway.Init") // Set by picocli.
    CommandSpec spec;

    @Override
    public Integer call() {
        Markdown report = new Markdown(spec.commandLine().getOut());
        if (!tablesOnly) {
            report.paragraph(Machine.describe() + " Each figure is the median of " + repeats
                    + " runs, with their range."
                    + (scale == 1 ? "" : " The sizes are scaled by " + scale + "."));
        }
        int exitCode = ExitCode.OK;
        for (Row row : rows) {
            try {
                if (rows.size() == 1) {
                    measure(row, new Harness(report, repeats, scale, launcher));
                } else {
                    report.paragraph(Finished.run(inNewJvm(row)).out());
                }
            } catch (Finished.Failure failure) {
                spec.commandLine().getErr().println("error: " + failure.getMessage());
                exitCode = ExitCode.SOFTWARE;
            }
        }
        return exitCode;
    }

    /** What the JIT compiler learnt from one row would slow the next, and a row would differ from itself alone. */
    private List<String> inNewJvm(Row row) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        command.addAll(List.of("-cp", System.getProperty("java.class.path")));
        command.addAll(List.of(spec.root().userObject().getClass().getName(), spec.name(), row.name()));
        command.addAll(List.of("--repeats=" + repeats, "--scale=" + scale, "--launcher=" + launcher, "--tables-only"));
        return command;
    }

    private static void measure(Row row, Harness harness) {
        switch (row) {
            case COMMANDS -> new CommandRows(harness).measure();
            case ARRAYS -> new ArrayRows(harness).arrays();
            case EXACT -> new ClusteringRows(harness).exact(new MeasuredSpeedUps(harness));
            case RESTRICTIONS -> new ClusteringRows(harness).restrictions();
            case WINDOWS -> new ClusteringRows(harness).windows(new MeasuredSpeedUps(harness));
            case ENGINE -> new EngineRows(harness).cost();
            case MEMORY -> new EngineRows(harness).memory();
            case THREADS -> new EngineRows(harness).threads();
            case PROJECTED_EXACT -> new ClusteringRows(harness).exact(new ProjectedSpeedUps(harness));
            case PROJECTED_WINDOWS -> new ClusteringRows(harness).windows(new ProjectedSpeedUps(harness));
            case PROJECTED_ENGINE -> new EngineRows(harness).projected();
            case BILLION -> new ArrayRows(harness).billion();
        }
    }
}
