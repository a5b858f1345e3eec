package io.github.symdirect;

import io.github.symdirect.internal.round.Tally;
import java.util.OptionalDouble;

/** The immutable outcome of a run: its last {@link Progress} and why it stopped. */
public final class Result extends Progress {
    private final StopReason stop;

    Result(Tally tally, OptionalDouble lowerBound, StopReason stop) {
        super(tally, lowerBound);
        this.stop = stop;
    }

    /** Returns why the run ended. */
    public StopReason stop() {
        return stop;
    }

    @Override
    public String toString() {
        return super.toString() + " (" + stop + ")";
    }
}
