package io.github.symdirect.cluster.internal.restricted;

import io.github.symdirect.cluster.internal.data.Galloping;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The parts of some clusters that make nearly all of a path's cost, such as a no-data marker and the values that a least
 * size joins to it. Beside such a cost, those of the other clusters are lost in rounding. So the search is repeated with
 * no cut inside a core, and with each core's own cost taken off. That cost is the same for all those paths, and the
 * last path is one of them, so the result is still optimal. A core may grow into a longer cluster.
 */
final class Cores {
    static final Cores NONE = new Cores(new int[0], new int[0]);

    /** A search is right to about 1e-12 of the total, so clusters with this share of it keep only six digits. */
    private static final double SLIGHT_SHARE = 0x1p-20;

    /** The costliest clusters get cores until no more than this share of the total is left. */
    private static final double LEFT_SHARE = 0x1p-10;

    /** Values at a cluster's ends that add less than this share of the total stay out of its core. */
    private static final double LOOSE_SHARE = 0x1p-30;

    /** The cuts before and after each core, ascending. */
    private final int[] starts;

    private final int[] ends;

    private Cores(int[] starts, int[] ends) {
        this.starts = starts;
        this.ends = ends;
    }

    /** Returns the cores of these costs and of the path's dominant clusters, or null if no cluster dominates. */
    static @Nullable Cores extended(int[] path, ClusterCosts costs) {
        double[] each = new double[path.length - 1];
        Arrays.setAll(each, cluster -> Math.max(0, costs.between(path[cluster], path[cluster + 1])));
        double total = Arrays.stream(each).sum();
        if (!(total > 0) || Cheapest.within(each, SLIGHT_SHARE * total).count < (each.length + 3) / 4) {
            return null;
        }
        double dominant = Cheapest.within(each, LEFT_SHARE * total).limit;
        Cores old = costs.cores;
        IntArrayList starts = new IntArrayList();
        IntArrayList ends = new IntArrayList();
        for (int cluster = 0, core = 0; cluster < each.length; cluster++) {
            // An empty range at the cluster's start stands for no new core.
            int start = path[cluster];
            int end = start;
            if (each[cluster] >= dominant) {
                double loose = Math.min(LOOSE_SHARE * total, each[cluster] / 4);
                start = latestStart(costs, start, path[cluster + 1], each[cluster] - loose);
                end = earliestEnd(costs, start, path[cluster + 1], each[cluster] - 2 * loose);
                starts.add(start);
                ends.add(end);
            }
            for (; core < old.count() && old.ends[core] <= path[cluster + 1]; core++) {
                if (old.starts[core] < start || old.ends[core] > end) {
                    starts.add(old.starts[core]);
                    ends.add(old.ends[core]);
                }
            }
        }
        starts.sort(null);
        ends.sort(null);
        return new Cores(starts.toIntArray(), ends.toIntArray());
    }

    private static int latestStart(ClusterCosts costs, int start, int end, double kept) {
        Cores old = costs.cores;
        return Galloping.first(start + 1, end, start, cut -> costs.between(old.atOrAfter(cut), end) < kept) - 1;
    }

    private static int earliestEnd(ClusterCosts costs, int start, int end, double kept) {
        Cores old = costs.cores;
        return Galloping.first(start + 1, end, end, cut -> costs.between(start, old.atOrBefore(cut)) >= kept);
    }

    int count() {
        return starts.length;
    }

    int start(int core) {
        return starts[core];
    }

    int end(int core) {
        return ends[core];
    }

    /** Returns the first core that starts at this cut or later, or their count. */
    int firstFrom(int cut) {
        int found = Arrays.binarySearch(starts, cut);
        return found >= 0 ? found : -found - 1;
    }

    /** Returns those of some ascending cuts that lie within no core, and spoils the given array. */
    int[] outside(int[] cuts) {
        if (count() == 0) {
            return cuts;
        }
        int kept = 0;
        for (int i = 0, core = 0; i < cuts.length; i++) {
            while (core < count() && ends[core] <= cuts[i]) {
                core++;
            }
            cuts[kept] = cuts[i];
            kept += core == count() || cuts[i] <= starts[core] ? 1 : 0;
        }
        return Arrays.copyOf(cuts, kept);
    }

    /** Returns the cut itself or, if it lies within a core, that core's end. */
    private int atOrAfter(int cut) {
        int before = firstFrom(cut) - 1;
        return before < 0 ? cut : Math.max(cut, ends[before]);
    }

    private int atOrBefore(int cut) {
        return atOrAfter(cut) == cut ? cut : starts[firstFrom(cut) - 1];
    }

    /** The {@code count} clusters that cost less than {@code limit}, which is a power of two. */
    private record Cheapest(int count, double limit) {
        /** Takes as many as cost no more than the allowance together. Counting by exponents spares a sort. */
        static Cheapest within(double[] costs, double allowance) {
            int exponents = 2 * Double.MAX_EXPONENT + 2;
            double[] sums = new double[exponents];
            int[] counts = new int[exponents];
            for (double cost : costs) {
                sums[Math.getExponent(cost) + Double.MAX_EXPONENT] += cost;
                counts[Math.getExponent(cost) + Double.MAX_EXPONENT]++;
            }
            int count = 0;
            int next = 0;
            for (double sum = sums[0]; sum <= allowance; sum += sums[++next]) {
                count += counts[next];
            }
            return new Cheapest(count, Math.scalb(1.0, next - Double.MAX_EXPONENT));
        }
    }
}
