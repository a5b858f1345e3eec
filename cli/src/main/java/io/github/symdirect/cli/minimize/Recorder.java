package io.github.symdirect.cli.minimize;

import io.github.symdirect.Progress;
import io.github.symdirect.ProgressListener;
import io.github.symdirect.Result;
import io.github.symdirect.cli.common.Numbers;
import java.io.IOException;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Follows a search, round by round, for the status line, the trace and the plot. */
final class Recorder implements ProgressListener, AutoCloseable {
    private final @Nullable Trace trace;
    private final @Nullable SearchPlot plot;
    private volatile @Nullable Round latest;

    Recorder(@Nullable Trace trace, @Nullable SearchPlot plot) {
        this.trace = trace;
        this.plot = plot;
    }

    ToDoubleFunction<double[]> watch(ToDoubleFunction<double[]> f) {
        return plot == null ? f : plot.watch(f);
    }

    @Override
    public boolean keepGoing(Progress progress) {
        add(Round.of(progress));
        return true;
    }

    String status() {
        Round round = latest;
        if (round == null) {
            return "waiting for the first round";
        }
        return round.evaluations() + " evaluations, "
                + (Double.isNaN(round.value()) ? "none defined" : "best f " + Numbers.rounded(round.value(), 10));
    }

    /** Writes the files; both end with the result, even if it came in the middle of a round. */
    void save(Result result) {
        Round last = Round.of(result);
        if (!last.equals(latest)) {
            add(last);
        }
        if (trace != null) {
            trace.save();
        }
        if (plot != null) {
            plot.save(result);
        }
    }

    @Override
    public void close() throws IOException {
        if (trace != null) {
            trace.close();
        }
    }

    private void add(Round round) {
        latest = round;
        if (trace != null) {
            trace.add(round);
        }
        if (plot != null) {
            plot.add(round);
        }
    }
}
