package io.github.symdirect.cli.cluster;

import io.github.symdirect.cli.cluster.plot.ClusterPlots;
import io.github.symdirect.cli.common.OutputFile;
import io.github.symdirect.cli.common.OutputFiles;
import io.github.symdirect.cli.common.PlotFile;
import io.github.symdirect.cli.common.StatusLine;
import io.github.symdirect.cli.common.Terminal;
import io.github.symdirect.cli.common.TimedRunOptions;
import io.github.symdirect.cli.input.Dataset;
import io.github.symdirect.cli.input.Input;
import io.github.symdirect.cli.input.column.Groups;
import io.github.symdirect.cli.input.request.Selection;
import io.github.symdirect.parallel.ForkJoinWorkers;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The {@code cluster} command. */
@Command(
        name = "cluster",
        description = "Divide a column of numbers into k clusters.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footerHeading = "%nExamples:%n",
        footer = {
            "  symdirect cluster examples/quakes.csv --column depth -k 7",
            "  symdirect cluster examples/quakes.csv --column mag -k 2..9 --plot mag.png",
            "  symdirect cluster examples/quakes.csv --column depth -k 5 --break-step 50",
            "  symdirect cluster sales.xlsx --column price --by shop -k 5 --labels out.csv",
            "  seq 1000 | symdirect cluster - -k 20 --distance huber:5 --json > model.json"
        })
public final class ClusterCommand implements Callable<Integer> {
    @Parameters(
            paramLabel = "FILE",
            description =
                    "A table (text, .xlsx, Parquet, JSON) or an array (.npy, .npz, safetensors, a sharded model); - is standard input.")
    Path file = Path.of("-");

    @Mixin
    SolveOptions solve = new SolveOptions();

    @Option(
            names = "--column",
            paramLabel = "NAME|NUMBER",
            description =
                    "The values, if several columns hold numbers. Columns count from 1. Repeat it for more problems.")
    List<String> columns = new ArrayList<>();

    @Option(names = "--all-columns", description = "Cluster each column of numbers on its own.")
    boolean allColumns;

    @Option(
            names = "--weights",
            paramLabel = "NAME|NUMBER",
            description = "A column of weights; for an .npy array, another .npy file.")
    @Nullable
    String weights;

    @Option(names = "--by", paramLabel = "NAME|NUMBER", description = "Cluster each group of this column on its own.")
    @Nullable
    String by;

    @Option(
            names = "--labels",
            paramLabel = "OUT.csv|npy",
            description = "Write the input's rows with cluster and center, or an array of clusters.")
    @Nullable
    Path labels;

    @Option(names = "--plot", paramLabel = "OUT.png|svg", description = "Draw the clusters on a histogram.")
    @Nullable
    Path plot;

    @Mixin
    TimedRunOptions run = new TimedRunOptions();

    @Mixin(name = InputOptions.NAME)
    InputOptions inputOptions = new InputOptions();

    private final Terminal terminal;

    public ClusterCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        OutputFiles outputs = new OutputFiles();
        outputs.protectInput("the input", file);
        if (weights != null && new File(weights).isFile()) {
            outputs.protect("the weights", Path.of(weights));
        }
        OutputFile labelsFile = labels == null ? null : outputs.claim("--labels", labels, Labelling.FORMATS);
        PlotFile plotFile = plot == null ? null : PlotFile.claim(outputs, plot);
        try (ForkJoinWorkers workers = run.workers();
                StatusLine status = StatusLine.start(terminal)) {
            // Options that contradict each other are refused before the file is read.
            solve.build(workers);
            status.show(() -> "reading " + file);
            long started = System.nanoTime();
            Selection selection = new Selection(columns, allColumns, weights, by, null);
            try (Input input = new Input(file, inputOptions.build(), selection, terminal)) {
                List<Dataset> data = input.read(workers);
                long read = System.nanoTime();
                if (plotFile != null) {
                    Groups groups = data.get(0).groups();
                    ClusterPlots.checkDrawable(data.size(), groups == null ? 1 : groups.count());
                }
                Solutions solutions = Solutions.of(input, data, solve, workers, status);
                Seconds seconds = new Seconds((read - started) / 1e9, (System.nanoTime() - read) / 1e9);
                status.hide();
                new Report(terminal, solve, inputOptions.missing, run.timing() ? seconds : null)
                        .print(solutions, run.json(), workers);
                if (labelsFile != null && labels != null && !solutions.solved().isEmpty()) {
                    saveLabels(labelsFile, labels, new Labelling(input, data, solutions.models(solve.log), workers));
                }
                if (plotFile != null && !solutions.solved().isEmpty()) {
                    savePlot(plotFile, solutions);
                }
                return solutions.exitCode();
            }
        }
    }

    private void saveLabels(OutputFile labelsFile, Path path, Labelling labelling) {
        try (StatusLine status = StatusLine.start(terminal)) {
            status.show(() -> "writing " + path);
            labelling.save(labelsFile, path);
        }
    }

    private void savePlot(PlotFile plotFile, Solutions solutions) {
        try (StatusLine status = StatusLine.start(terminal)) {
            status.show(() -> "drawing " + plot);
            ClusterPlots plots = new ClusterPlots(solve.log, solve.scoreName());
            for (Solutions.Solved solved : solutions.solved()) {
                Solutions.Problem problem = solved.problem();
                plots.add(
                        problem.title(), problem.data().name(), problem.values(), problem.weights(), solved.clusters());
            }
            plotFile.save(plots.charts());
        }
    }
}
