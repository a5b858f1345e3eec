package io.github.symdirect;

import java.util.List;

/** The immutable outcome of a run: its last {@link Progress} and why it stopped. */
public final class Result extends Progress {
    private final StopReason stop;
    private final List<Evaluation> optima;

    Result(Progress last, StopReason stop, List<Evaluation> optima) {
        super(last);
        this.optima = optima;
        this.stop = stop;
    }

    /** Returns why the run ended. */
    public StopReason stop() {
        return stop;
    }

    /**
     * Returns the local minima that {@link Options.Builder#optima} asks for, best first, or as many as were found. The
     * first is {@link #x()}. The list is empty without that option, and without a feasible point.
     */
    public List<Evaluation> optima() {
        return optima;
    }

    @Override
    public String toString() {
        return super.toString() + " (" + stop + ")";
    }
}
