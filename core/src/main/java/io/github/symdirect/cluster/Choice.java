package io.github.symdirect.cluster;

import io.github.symdirect.Workers;
import io.github.symdirect.cluster.internal.choose.Quadrature;
import io.github.symdirect.cluster.internal.data.Slices;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Scores the ks of a range, which come in ascending order, and keeps the one that the criterion chooses. */
final class Choice {
    /** A fit this close below the one asked for reaches it, so that an exact 0.9 does not fail on its rounding. */
    private static final double ROUNDING = 1e-14;

    private final SortedRows rows;
    private final Criterion criterion;
    private final Workers workers;
    private final Quadrature quadrature;
    private final List<Candidate> candidates = new ArrayList<>();
    private final DoubleArrayList scores = new DoubleArrayList();
    private @Nullable ClusterStatistics best;
    private double bestScore = Double.NEGATIVE_INFINITY;

    Choice(SortedRows rows, Criterion criterion, Workers workers) {
        this.rows = rows;
        this.criterion = criterion;
        this.workers = Slices.worthwhile(workers, rows.fitted().size());
        quadrature = new Quadrature(rows.scale().values(), this.workers);
    }

    /** Measures and scores the next ks side by side. One whose objective overflows is not listed, and loses. */
    void add(int count, IntFunction<ClusterStatistics> measure) {
        ClusterStatistics[] measured = new ClusterStatistics[count];
        double[] bics = new double[count];
        double[] found = new double[count];
        workers.run(count, (i, worker) -> {
            ClusterStatistics statistics = measure.apply(i);
            measured[i] = statistics;
            if (Double.isFinite(statistics.objective)) {
                bics[i] = Bic.of(rows, statistics, quadrature, workers);
                found[i] = switch (criterion.kind) {
                    case BIC -> bics[i];
                    case SILHOUETTE -> Silhouette.of(rows, statistics, workers);
                    case GVF -> statistics.goodnessOfVarianceFit();
                };
            }
        });
        for (int i = 0; i < count; i++) {
            best = best == null ? measured[i] : best;
            if (Double.isFinite(measured[i].objective)) {
                candidates.add(new Candidate(measured[i].k(), measured[i].objective, bics[i]));
                scores.add(found[i]);
                boolean reached = criterion.sufficient < 1
                        ? bestScore >= criterion.sufficient - ROUNDING
                        : bestScore >= criterion.sufficient;
                if (found[i] > bestScore && !reached) {
                    best = measured[i];
                    bestScore = found[i];
                }
            }
        }
    }

    ClusterStatistics best() {
        return Objects.requireNonNull(best);
    }

    List<Candidate> candidates() {
        return candidates;
    }

    double[] scores() {
        return scores.toDoubleArray();
    }
}
