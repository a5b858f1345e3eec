package io.github.symdirect.cluster.internal.exact;

import io.github.symdirect.Workers;
import io.github.symdirect.cluster.internal.data.Slices;
import io.github.symdirect.cluster.internal.data.SortedValues;
import java.util.Arrays;

/**
 * A tiny problem in which each cut of a clustering may only move to one of a few places nearby. The values between two
 * such places stand as one, at their mean, which changes every clustering's cost by the same amount. Its optimum proves
 * nothing, but shows where a {@link Relaxation} needs its knots.
 */
final class Corridor {
    /** A cut may move this many strides to each side. */
    private static final int STRIDES = 8;

    /** About 20 µs of work. */
    private static final int PLACES_PER_TASK = 1 << 8;

    /** The cuts of the full data that are allowed, ascending from 0 to its size. */
    private final int[] places;
    /** The given clustering, as indices into the places. */
    private final int[] cuts;

    private boolean finest = true;

    /** Makes each stride the length of the shorter cluster beside it divided by {@code parts}, but at least 1. */
    Corridor(int[] around, long parts) {
        int k = around.length - 1;
        int[] allowed = new int[(2 * STRIDES + 1) * k + 1];
        int count = 1;
        cuts = new int[k + 1];
        for (int i = 1; i < k; i++) {
            int length = Math.min(around[i] - around[i - 1], around[i + 1] - around[i]);
            int stride = (int) Math.max(1, length / parts);
            int strides = Math.min(STRIDES, (length - 1) / 2 / stride);
            finest &= stride == 1;
            cuts[i] = count + strides;
            count = addPlaces(allowed, count, around[i], stride, strides);
        }
        cuts[k] = count;
        allowed[count] = around[k];
        places = Arrays.copyOf(allowed, count + 1);
    }

    private static int addPlaces(int[] allowed, int count, int cut, int stride, int strides) {
        for (int step = -strides; step <= strides; step++) {
            allowed[count + strides + step] = cut + step * stride;
        }
        return count + 2 * strides + 1;
    }

    /** Returns whether every stride is 1. */
    boolean isFinest() {
        return finest;
    }

    int[] cuts() {
        return cuts;
    }

    /** Returns the problem's values, summed with the help of any relaxation of the data. */
    SortedValues values(Relaxation relaxation, Workers workers) {
        int size = places.length - 1;
        double[] means = new double[size];
        double[] weights = new double[size];
        Slices.run(workers, size, 1 + size / PLACES_PER_TASK, (task, from, to) -> {
            for (int i = from; i < to; i++) {
                relaxation.merge(places[i], places[i + 1], means, weights, i);
            }
        });
        return new SortedValues(means, weights, size);
    }

    /** Turns this problem's cuts into cuts of the full data. */
    int[] fullCuts(int[] own) {
        int[] full = new int[own.length];
        Arrays.setAll(full, i -> places[own[i]]);
        return full;
    }
}
