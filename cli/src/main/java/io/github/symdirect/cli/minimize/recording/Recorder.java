package io.github.symdirect.cli.minimize.recording;

import io.github.symdirect.Evaluation;
import io.github.symdirect.Options;
import io.github.symdirect.Progress;
import io.github.symdirect.Result;
import io.github.symdirect.cli.common.Numbers;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Follows a search, round by round, for the status line, the trace, the samples and the plot. */
public final class Recorder implements AutoCloseable {
    private final @Nullable Trace trace;
    private final @Nullable SpooledFile samples;
    private final @Nullable SearchPlot plot;
    private volatile @Nullable Progress latest;
    private boolean hasSamples;

    public Recorder(@Nullable Trace trace, @Nullable SpooledFile samples, @Nullable SearchPlot plot) {
        this.trace = trace;
        this.samples = samples;
        this.plot = plot;
    }

    /** Makes the search report here. Single evaluations are asked for only if needed, as they slow a cheap f. */
    public void addTo(Options.Builder options) {
        options.listener(progress -> {
            add(progress);
            return true;
        });
        if (samples != null || (plot != null && plot.drawsPoints())) {
            options.samples(this::add);
        }
    }

    public String status() {
        Progress progress = latest;
        if (progress == null) {
            return "waiting for the first round";
        }
        String none = progress.found() ? "none feasible" : "none defined";
        return progress.evaluations() + " evaluations, "
                + (progress.feasible() ? "best f " + Numbers.rounded(progress.value(), 10) : none);
    }

    /** Writes the trace and the plot; both end with the result, even if it came in the middle of a round. */
    public void saveCourse(Result result) {
        // The first comparison of two records takes the JVM several milliseconds to set up.
        if (trace == null && plot == null) {
            return;
        }
        Progress lastRound = latest;
        if (lastRound == null || !Round.of(result).equals(Round.of(lastRound))) {
            add(result);
        }
        if (trace != null) {
            trace.file.save();
        }
        if (plot != null) {
            plot.save(result);
        }
    }

    /** Writes the samples of a run that has ended with a result. */
    public void saveSamples() {
        if (samples != null) {
            samples.save();
        }
    }

    /** Writes the samples of a run that has failed, unless it made none and would only erase an earlier file. */
    public void rescueSamples() {
        if (hasSamples) {
            saveSamples();
        }
    }

    @Override
    public void close() throws IOException {
        try (samples) {
            if (trace != null) {
                trace.file.close();
            }
        }
    }

    private void add(Progress progress) {
        latest = progress;
        if (trace != null) {
            trace.add(Round.of(progress));
        }
        if (plot != null) {
            plot.add(Round.of(progress));
        }
    }

    private void add(Evaluation evaluation) {
        hasSamples = true;
        if (samples != null) {
            samples.add(Stream.of(evaluation.x(), new double[] {evaluation.value()}, evaluation.constraints())
                    .flatMapToDouble(Arrays::stream)
                    .mapToObj(Numbers::exact)
                    .collect(Collectors.joining(",")));
        }
        if (plot != null) {
            plot.add(evaluation.x());
        }
    }
}
