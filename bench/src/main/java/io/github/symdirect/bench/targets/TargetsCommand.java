package io.github.symdirect.bench.targets;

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

/** {@code bench targets}. */
@Command(name = "targets", showDefaultValues = true, description = "Measures each target beside its reference.")
public final class TargetsCommand implements Callable<Integer> {
    enum Row {
        ENGINE,
        GROWTH,
        MEMORY,
        COSTLY,
        CHEAP,
        PARTICIPATION,
        PROJECTION,
        PROJECTED_ENGINE,
        PROJECTED_EXACT,
        PROJECTED_WINDOWS,
        WINDOWS,
        CONTROL,
        EXACT,
        MANY,
        RESTRICTIONS,
        CLIFFS,
        SMALL_HEAP,
        MICROAGGREGATION,
        RANGE,
        COMMAND,
        ARRAYS,
        ARRAY_LABELS,
        WEIGHTED_ROWS,
        // These need up to 4.4 GB of temporary files, so they run only when named.
        BILLION,
        QUANTIZE
    }

    @Parameters(paramLabel = "ROW", description = "The targets to measure.")
    List<Row> rows = List.copyOf(EnumSet.complementOf(EnumSet.of(Row.BILLION, Row.QUANTIZE)));

    @Option(names = "--repeats", description = "Repeats of each timing.")
    int repeats = 3;

    @Option(names = "--scale", description = "Multiplies the sizes; the targets are meant for 1.")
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
                    + (scale == 1 ? "" : " The sizes are scaled by " + scale + ", so the verdicts do not count."));
        }
        int exitCode = ExitCode.OK;
        for (Row row : rows) {
            try {
                if (rows.size() == 1) {
                    measure(row, new Session(report, repeats, scale, launcher));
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

    private static void measure(Row row, Session session) {
        EngineRows engine = new EngineRows(session);
        ClusteringRows clustering = new ClusteringRows(session);
        switch (row) {
            case ENGINE -> engine.cost();
            case GROWTH -> engine.growth();
            case MEMORY -> engine.memory();
            case COSTLY -> engine.costlyThreads();
            case CHEAP -> engine.cheapThreads();
            case PARTICIPATION -> new ParticipationRows(session).measure();
            case PROJECTION -> engine.projection();
            case PROJECTED_ENGINE -> new ManyCoreRows(session).engine();
            case PROJECTED_EXACT -> new ManyCoreRows(session).exact();
            case PROJECTED_WINDOWS -> new ManyCoreRows(session).windows();
            case RESTRICTIONS -> new RestrictionRows(session).options();
            case CLIFFS -> new RestrictionRows(session).cliffs();
            case SMALL_HEAP -> new RestrictionRows(session).smallHeap();
            case MICROAGGREGATION -> new RestrictionRows(session).microaggregation();
            case RANGE -> new RestrictionRows(session).range();
            case WINDOWS -> clustering.windows();
            case CONTROL -> new ControlRows(session).measure();
            case EXACT -> clustering.exact();
            case MANY -> clustering.many();
            case COMMAND -> new CommandRows(session).measure();
            case ARRAYS -> new ArrayRows(session).sorts();
            case ARRAY_LABELS -> new ArrayRows(session).labels();
            case WEIGHTED_ROWS -> new ArrayRows(session).weightedRows();
            case BILLION -> new ArrayRows(session).billion();
            case QUANTIZE -> new ArrayRows(session).quantize();
        }
    }
}
