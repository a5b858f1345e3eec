package io.github.symdirect.bench.paper;

import io.github.symdirect.bench.common.Goal;
import io.github.symdirect.cluster.ClusterOptions;
import io.github.symdirect.cluster.Clustering;
import io.github.symdirect.cluster.Distance;
import io.github.symdirect.cluster.Method;
import io.github.symdirect.problems.PaperData;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/** The problem of section 5.2: k centers for 100 values under the distance |x − y|, searched all at once. */
final class CenterProblem {
    private static final int VALUES = 100;

    private CenterProblem() {}

    /** The paper stops on the distance to the best centers, but those are not unique; the least objective is. */
    static Goal goal(int k, long seed, double percent) {
        double[] data = PaperData.generate(VALUES, k, seed);
        ClusterOptions exact = ClusterOptions.builder()
                .k(k)
                .distance(Distance.l1())
                .method(Method.EXACT)
                .build();
        double optimum = Clustering.cluster(data, exact).objective();
        DoubleSummaryStatistics range = Arrays.stream(data).summaryStatistics();
        return new Goal(centers -> objective(data, centers), k, range.getMin(), range.getMax(), optimum, percent);
    }

    /** The paper's formula (2) as it stands, so that every method pays the same for an evaluation. */
    static double objective(double[] data, double[] centers) {
        double sum = 0;
        for (double value : data) {
            double nearest = Double.POSITIVE_INFINITY;
            for (double center : centers) {
                nearest = Math.min(nearest, Math.abs(center - value));
            }
            sum += nearest;
        }
        return sum;
    }
}
