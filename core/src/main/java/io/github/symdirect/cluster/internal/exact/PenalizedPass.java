package io.github.symdirect.cluster.internal.exact;

import io.github.symdirect.Workers;
import io.github.symdirect.cluster.internal.data.Slices;
import io.github.symdirect.cluster.internal.data.SortedValues;
import java.util.function.BooleanSupplier;

/** The cheapest clustering at a given price for each cluster: a {@link Sweep} from each end, joined where they meet. */
final class PenalizedPass {
    /** The sweeps overlap by a cluster. With fewer clusters than this, one sweep that forks its steps is faster. */
    private static final int MIN_CLUSTERS_FOR_TWO_SWEEPS = 32;

    private final int size;
    private final int middle;
    private final Workers workers;
    private final Sweep forward;
    private final Sweep backward;

    PenalizedPass(SortedValues data, int k, Penalty first, Workers workers, BooleanSupplier interrupted) {
        size = data.size();
        middle = k >= MIN_CLUSTERS_FOR_TWO_SWEEPS ? size / 2 : size;
        this.workers = Slices.worthwhile(workers, size);
        forward = Sweep.of(new Sweep.Course(data, false, size, this.workers, interrupted), first);
        backward = Sweep.of(new Sweep.Course(data, true, size - middle, this.workers, interrupted), first);
    }

    int[] cuts(Penalty penalty) {
        int threads = workers.parallelism();
        forward.restart(penalty);
        backward.restart(penalty);
        if (middle == size) {
            forward.advanceTo(size, threads);
            return cutsThrough(size);
        }
        workers.run(2, (side, worker) -> {
            if (side == 0) {
                forward.advanceTo(middle, (threads + 1) / 2);
            } else {
                backward.advanceTo(size - middle, (threads + 1) / 2);
            }
        });
        // Cheapest paths do not nest, so one of them has a cut within the last cluster of either sweep.
        int end = size - backward.start(size - middle);
        backward.releaseSums();
        forward.advanceTo(end, threads);
        forward.releaseSums();
        int meeting = end;
        for (int cut = end - 1; cut >= Math.max(middle, forward.start(end)); cut--) {
            if (totalThrough(cut) < totalThrough(meeting)) {
                meeting = cut;
            }
        }
        return cutsThrough(meeting);
    }

    private double totalThrough(int cut) {
        return forward.total(cut) + backward.total(size - cut);
    }

    private int[] cutsThrough(int meeting) {
        int before = clustersUpTo(forward, meeting);
        int[] cuts = new int[before + clustersUpTo(backward, size - meeting) + 1];
        cuts[before] = meeting;
        for (int i = before; i > 0; i--) {
            cuts[i - 1] = forward.start(cuts[i]);
        }
        for (int i = before; i < cuts.length - 1; i++) {
            cuts[i + 1] = size - backward.start(size - cuts[i]);
        }
        return cuts;
    }

    private static int clustersUpTo(Sweep sweep, int end) {
        int count = 0;
        for (int cut = end; cut > 0; cut = sweep.start(cut)) {
            count++;
        }
        return count;
    }
}
