package io.github.symdirect.spark.internal;

import io.github.symdirect.cluster.Clustering;
import io.github.symdirect.cluster.Clusters;
import io.github.symdirect.cluster.Distance;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Clusters rows with too many distinct values: solves on bins until they are fine enough, then scores the rows.
 *
 * <p>Why the lower bound holds: write a row between the knots a and b as x = (1 − t) a + t b. It gives 1 − t of its
 * weight w to a, and t to b, at the <em>moving cost</em> w ((1 − t) d(x, a) + t d(x, b)), where d(c, x) is the distance
 * from the center c to the value x. For any k centers let g(x) be the distance to the nearest, F the objective on the
 * rows and G that on the knots. The exact method finds G*, the least G. Then F ≥ G* − M:
 *
 * <ul>
 *   <li>l2, kl and itakura-saito have the form φ(x) − φ(c) − φ′(c)(x − c) with φ convex. So g − φ is a minimum of
 *       linear functions, and is concave. Hence (1 − t) g(a) + t g(b) − g(x) ≤ (1 − t) φ(a) + t φ(b) − φ(x), and w times
 *       the right side is the moving cost. M is the total moving cost.
 *   <li>huber has a second derivative of 1 within D of the center, and 0 beyond. Moving a row costs the most about a
 *       center whose stretch lies to one side of it, and then at most twice its moving cost. M is twice the total.
 *   <li>Under l1 and capped, g is concave between centers, so moving the rows of a bin with no center inside does not
 *       raise the objective. In the other bins, k at most, it raises it by no more than their moving cost, as both are
 *       metrics. M is the moving cost of the k bins in which that is largest.
 * </ul>
 *
 * <p>With B bins on smooth data, M / G* is of the order (k / B)².
 */
final class BinnedSolver {
    /** Bins are fine enough once the error that they can cause is at most this share of the objective. */
    private static final double TOLERANCE = 1e-4;

    private static final int MAX_REFINEMENTS = 6;
    /** The relative accuracy of an objective, by which the lower bound is reduced. */
    private static final double ROUNDING = 1e-9;

    private final int k;
    private final Distance distance;
    private final int knotsPerRound;

    BinnedSolver(int k, Distance distance, int maxDistinct) {
        this.k = k;
        this.distance = distance;
        // A refinement can double its knots by adding both ends of each bin's rows, so all the refinements stay within
        // 1.5 times
        // the cap.
        this.knotsPerRound = (int) Math.max(maxDistinct / 8, Math.min(8L * k, Integer.MAX_VALUE / 16));
    }

    Map<String, Object> solve(Rows rows, ColumnStatistics statistics) {
        String name = distance.name();
        double[] next = new Knots()
                .divide(statistics.fitted.min, statistics.fitted.max, knotsPerRound)
                .toArray();
        for (int refinement = 1; ; refinement++) {
            double[] knots = next;
            Bins bins = rows.summarize(() -> new Bins(knots, name));
            Clusters clusters = cluster(knots, bins.weights());
            double binningError =
                    (name.startsWith("huber") ? 2 : 1) * bins.movingCost(isConcaveBetweenCenters() ? k : knots.length);
            if (binningError <= TOLERANCE * clusters.objective() || refinement == MAX_REFINEMENTS) {
                return measure(rows, statistics, clusters, binningError);
            }
            next = bins.refinedKnots(knotsPerRound);
        }
    }

    /** Under such a distance, moving rows onto knots can raise the objective only in the k bins that hold a center. */
    private boolean isConcaveBetweenCenters() {
        return distance.name().equals("l1") || distance.name().startsWith("capped");
    }

    private Clusters cluster(double[] knots, double[] weights) {
        int[] used =
                IntStream.range(0, knots.length).filter(i -> weights[i] > 0).toArray();
        return Clustering.cluster(
                Arrays.stream(used).mapToDouble(i -> knots[i]).toArray(),
                Arrays.stream(used).mapToDouble(i -> weights[i]).toArray(),
                ColumnSolver.options(k, distance));
    }

    private Map<String, Object> measure(
            Rows rows, ColumnStatistics statistics, Clusters clusters, double binningError) {
        double[] centers = clusters.centers();
        double[] breaks = clusters.breaks();
        String name = distance.name();
        Range fitted = statistics.fitted;
        ClusterTotals totals = rows.summarize(() -> new ClusterTotals(centers, breaks, name, fitted));
        if (totals.rows() != statistics.used) {
            throw Rows.changed();
        }
        double objective = totals.objective();
        if (!Double.isFinite(objective)) {
            throw new IllegalArgumentException("the objective overflows for values from " + fitted.min + " to "
                    + fitted.max + "; scale the values or weights down, or remove no-data markers");
        }
        Map<String, Object> result = new LinkedHashMap<>(clusters.toMap());
        result.putAll(totals.toMap());
        result.put("optimal", false);
        result.put("bins", clusters.n());
        if (clusters.optimal()) {
            double lowerBound = Math.max(0, clusters.objective() * (1 - ROUNDING) - binningError * (1 + ROUNDING));
            double gapBound = objective == 0 ? 0 : objective / lowerBound - 1;
            result.put("lowerBound", lowerBound);
            if (Double.isFinite(gapBound)) {
                result.put("gapBound", gapBound);
            }
        }
        return result;
    }
}
