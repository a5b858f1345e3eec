package io.github.symdirect.internal.objective;

import io.github.symdirect.internal.sample.Sample;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Decides when to give up on an objective that keeps failing. A sound one can fail at hundreds of points of one round,
 * which lie in a region that it cannot handle. So a round with any answer ends a row of failures, and the points most
 * likely to be answered, those nearest to the best, are tried first. The decision does not depend on the threads.
 */
final class FailureLimit {
    /** 0 if the first failure ends the run. */
    final int mostInARow;

    /** The failures since the last round that had an answer. */
    private long inARow;
    /** The points of this round that must all fail for the limit to be reached, less those that have. */
    private final BitSet deciding = new BitSet();

    FailureLimit(int mostInARow) {
        this.mostInARow = mostInARow;
    }

    /** Puts the numbers of a round's missing samples in the order in which to try them. */
    synchronized void beginRound(List<double[]> points, @Nullable Sample[] samples, int[] missing, Sample best) {
        deciding.clear();
        // A run that is resumed after giving up tries one more point, since the objective may have been mended.
        long needed = Math.max(1, mostInARow - inARow - (samples.length - missing.length));
        if (mostInARow == 0 || needed > missing.length || hasAnswer(samples)) {
            return;
        }
        double[] distances = new double[samples.length];
        for (int index : missing) {
            for (int i = 0; i < best.x.length; i++) {
                distances[index] += Math.abs(points.get(index)[i] - best.x[i]);
            }
        }
        IntArrays.stableSort(missing, (one, other) -> Double.compare(distances[one], distances[other]));
        Arrays.stream(missing).limit(needed).forEach(deciding::set);
    }

    /** Notes a failure, on any worker, and returns whether it reaches the limit. */
    synchronized boolean isReachedBy(int index) {
        boolean decides = deciding.get(index);
        deciding.clear(index);
        return decides && deciding.isEmpty();
    }

    void endRound(@Nullable Sample[] samples) {
        inARow = mostInARow == 0 || hasAnswer(samples) ? 0 : inARow + samples.length;
    }

    private static boolean hasAnswer(@Nullable Sample[] samples) {
        return Arrays.stream(samples).filter(Objects::nonNull).anyMatch(sample -> !sample.failed);
    }
}
