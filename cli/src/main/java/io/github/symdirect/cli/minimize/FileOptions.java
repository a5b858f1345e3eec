package io.github.symdirect.cli.minimize;

import io.github.symdirect.Symmetry;
import io.github.symdirect.cli.common.OutputFiles;
import io.github.symdirect.cli.common.PlotFile;
import io.github.symdirect.cli.minimize.recording.Recorder;
import io.github.symdirect.cli.minimize.recording.SearchPlot;
import io.github.symdirect.cli.minimize.recording.SpooledFile;
import io.github.symdirect.cli.minimize.recording.Trace;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that name files. */
final class FileOptions {
    private static final List<String> CSV = List.of("csv");

    @Option(
            names = "--checkpoint",
            paramLabel = "FILE",
            description = "Log the evaluations here; the same command then resumes from them.")
    @Nullable
    Path checkpoint;

    @Option(names = "--retry-failed", description = "Try the points again that the checkpoint holds as failed.")
    boolean retryFailed;

    @Option(
            names = "--warm-start",
            paramLabel = "FILE.csv",
            description = "Earlier evaluations, a row each: the point, then f. They cost no budget.")
    @Nullable
    Path warmStart;

    @Option(
            names = "--samples",
            paramLabel = "OUT.csv",
            description = "Write this run's evaluations, as --warm-start reads them.")
    @Nullable
    Path samples;

    @Option(names = "--trace", paramLabel = "OUT.csv", description = "Write one row for each round.")
    @Nullable
    Path trace;

    @Option(names = "--plot", paramLabel = "OUT.png|svg", description = "Draw the course of the search.")
    @Nullable
    Path plot;

    /** Checks that the outputs can be written and overwrite no input, and returns what will write them. */
    Recorder recorder(List<String> program, ProblemOptions problem, @Nullable String boundName) throws IOException {
        if (retryFailed && checkpoint == null) {
            throw new IllegalArgumentException(
                    "--retry-failed needs --checkpoint, the log that holds the failed points");
        }
        OutputFiles outputs = new OutputFiles();
        program.stream()
                .map(File::new)
                .filter(File::isFile)
                .forEach(file -> outputs.protect("a file that the program is given", file.toPath()));
        if (warmStart != null) {
            outputs.protect("the file of --warm-start", warmStart);
        }
        if (checkpoint != null) {
            outputs.claim("--checkpoint", checkpoint);
        }
        Symmetry symmetry = problem.symmetry();
        boolean ordered = symmetry.equals(Symmetry.full()) || symmetry.equals(Symmetry.blocks(2, 1));
        Bounds bounds = problem.bounds();
        SearchPlot picture = plot == null
                ? null
                : new SearchPlot(PlotFile.claim(outputs, plot), bounds.lower, bounds.upper, ordered);
        Trace rounds =
                trace == null ? null : new Trace(new SpooledFile(outputs.claim("--trace", trace, CSV)), boundName);
        SpooledFile evaluations = samples == null ? null : new SpooledFile(outputs.claim("--samples", samples, CSV));
        return new Recorder(rounds, evaluations, picture);
    }
}
