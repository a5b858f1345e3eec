package io.github.symdirect.cluster.internal.pass;

import io.github.symdirect.Workers;
import io.github.symdirect.cluster.internal.data.Kernel.Kind;
import io.github.symdirect.cluster.internal.data.SortedValues;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.BooleanSupplier;

/**
 * The cheapest clustering at a given price for each cluster: a {@link SplitSweep} from each end, joined where they
 * meet. One instance serves many prices, one after another.
 */
final class MeetingSweeps {
    private final Workers workers;
    private final int size;
    private final int middle;
    private final SplitSweep forward;
    private final SplitSweep backward;

    MeetingSweeps(SortedValues data, Kind kind, Split split, Workers workers, BooleanSupplier interrupted) {
        size = data.size();
        this.workers = workers;
        int[] bounds = split.bounds();
        int half = split.forward();
        middle = bounds[half];
        int[] fromEnd = new int[bounds.length - half];
        Arrays.setAll(fromEnd, i -> size - bounds[bounds.length - 1 - i]);
        forward = new SplitSweep(
                new Sweep.Course(data, kind, false, workers, interrupted), Arrays.copyOf(bounds, half + 1));
        backward = new SplitSweep(new Sweep.Course(data, kind, true, workers, interrupted), fromEnd);
    }

    int[] cuts(Price price) {
        int threads = workers.parallelism();
        int ahead = forward.segments();
        int segments = ahead + backward.segments();
        int share = threads > segments ? 2 * threads / segments : 1;
        workers.run(
                segments,
                (i, worker) -> (i < ahead ? forward : backward).sweep(i < ahead ? i : i - ahead, price, share));
        if (segments > 2) {
            // A few overlaps are much longer than the rest, and find most threads idle.
            int spare = Math.max(share, threads / 4);
            workers.run(
                    segments,
                    (i, worker) -> (i < ahead ? forward : backward).overlap(i < ahead ? i : i - ahead, spare));
        }
        if (middle == size) {
            forward.link(threads);
            return cutsThrough(size);
        }
        Sweep[] last = new Sweep[2];
        workers.run(2, (side, worker) -> last[side] = (side == 0 ? forward : backward).link((threads + 1) / 2));
        return cutsThrough(meeting(last[0], last[1]));
    }

    /** Cheapest paths do not nest, so one of them has a cut within the last cluster of either sweep. */
    private int meeting(Sweep rising, Sweep falling) {
        int end = size - falling.paths().start(size - middle);
        falling.releaseSums();
        rising.advanceTo(end, workers.parallelism());
        rising.releaseSums();
        int meeting = end;
        double least = rising.total(end) + falling.total(size - end);
        int lowest = Math.max(middle, rising.paths().start(end));
        for (int cut = end - 1; cut >= lowest; cut--) {
            double total = rising.total(cut) + falling.total(size - cut);
            if (total < least) {
                least = total;
                meeting = cut;
            }
        }
        return meeting;
    }

    private int[] cutsThrough(int meeting) {
        IntArrayList below = forward.trace(meeting);
        IntArrayList above = backward.trace(size - meeting);
        int[] cuts = new int[below.size() + above.size() + 1];
        for (int i = 0; i < below.size(); i++) {
            cuts[below.size() - i] = below.getInt(i);
        }
        for (int i = 0; i < above.size(); i++) {
            cuts[below.size() + i] = size - above.getInt(i);
        }
        cuts[cuts.length - 1] = size;
        return cuts;
    }
}
