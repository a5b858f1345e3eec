package io.github.symdirect.cluster.internal.window;

import io.github.symdirect.cluster.internal.cost.CenterCost;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Turns a point of SymDIRECT's ordered domain, with coordinates from 0 to 1, into a window's centers. Positions are
 * measured in old clusters and not in the data's units: cluster i runs from i to i + 1, so gaps and long tails take up
 * no room. SymDIRECT samples a fixed grid, so each layout is drawn at random to give each visit other samples.
 *
 * <p>In a narrow window each coordinate places one center. A wide one has too many centers for that, and what it needs
 * is many of them moved together: they are spaced evenly and then displaced along a broken line of given heights, and
 * the coordinates say where the line bends.
 */
final class CenterLayout {
    /** How positions spread within a cluster. Values find its outliers, ranks its bulk and weights its heavy values. */
    private enum Ruler {
        VALUE,
        RANK,
        WEIGHT
    }

    private static final Ruler[] RULERS = Ruler.values();
    private static final int BENDS = 2;
    /** The largest random displacement at a bend, in clusters. */
    private static final double HEIGHT = 1.2;
    /** Above 1, so that a cluster's first and last values, which may be best alone, have some room of their own. */
    private static final double EDGE_STRETCH = 1.15;

    private final CenterCost cost;
    private final CostedPartition old;
    private final int count;
    private final boolean narrow;
    private final Ruler ruler;
    /** Narrow: the positions of evenly spaced coordinates. Wide: the displacement at the ends and at each bend. */
    private final double[] line;

    CenterLayout(CenterCost cost, CostedPartition old, int count, boolean narrow, SplittableRandom random) {
        this.cost = cost;
        this.old = old;
        this.count = count;
        this.narrow = narrow;
        ruler = RULERS[random.nextInt(cost.data.weights() == null ? 2 : 3)];
        line = new double[narrow ? 2 * count + 1 : BENDS + 2];
        int end = narrow ? old.count() : old.count() - count;
        double height = narrow ? 0 : HEIGHT / (1 + Math.abs(end));
        for (int i = 1; i < line.length - 1; i++) {
            line[i] = end * random.nextDouble() + height * (2 * random.nextDouble() - 1);
        }
        line[line.length - 1] = end;
        if (narrow) {
            Arrays.sort(line);
        }
    }

    int dimension() {
        return narrow ? count : BENDS;
    }

    /** Writes the ascending centers for a point whose coordinates descend. */
    void place(double[] point, double[] centers) {
        if (narrow) {
            for (int i = 0; i < count; i++) {
                double steps = point[count - 1 - i] * (line.length - 1);
                int node = Math.min((int) steps, line.length - 2);
                put(line[node] + (steps - node) * (line[node + 1] - line[node]), i, centers);
            }
            return;
        }
        int i = 0;
        double start = 0;
        for (int bend = 0; bend <= BENDS; bend++) {
            double end = bend < BENDS ? point[BENDS - 1 - bend] * count : count;
            double slope = (line[bend + 1] - line[bend]) / (end - start);
            for (; i + 0.5 < end; i++) {
                put(i + 0.5 + line[bend] + slope * (i + 0.5 - start), i, centers);
            }
            start = end;
        }
    }

    private void put(double position, int index, double[] centers) {
        int cluster = Math.max(0, Math.min((int) position, old.count() - 1));
        double center = valueAt(cluster, position - cluster);
        centers[index] = index > 0 && center < centers[index - 1] ? centers[index - 1] : center;
    }

    private double valueAt(int cluster, double fraction) {
        int from = old.cuts()[cluster];
        int to = old.cuts()[cluster + 1];
        double[] values = cost.values;
        if (ruler == Ruler.WEIGHT) {
            return values[cost.quantileIndex(from, to, fraction)];
        } else if (ruler == Ruler.RANK) {
            return values[Math.max(from, Math.min(from + (int) (fraction * (to - from)), to - 1))];
        }
        double edge = values[fraction < 0.5 ? from : to - 1];
        double share = EDGE_STRETCH * Math.abs(2 * fraction - 1);
        return share < 1 ? (1 - share) * old.centers()[cluster] + share * edge : edge;
    }
}
