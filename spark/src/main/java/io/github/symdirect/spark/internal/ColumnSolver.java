package io.github.symdirect.spark.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.symdirect.cluster.ClusterOptions;
import io.github.symdirect.cluster.Clustering;
import io.github.symdirect.cluster.Distance;
import io.github.symdirect.cluster.InvalidValueException;
import io.github.symdirect.cluster.Method;
import java.io.Serializable;
import java.util.Map;

/** One clustering problem, from its rows to the JSON of {@code cluster --json}. The column names are for errors. */
public record ColumnSolver(int k, String distance, String valueColumn, String weightColumn) implements Serializable {
    private static final ObjectMapper JSON = new ObjectMapper();

    public JsonNode solve(Rows rows, int maxDistinct) {
        ColumnStatistics statistics = rows.summarize(() -> new ColumnStatistics(maxDistinct));
        check(statistics);
        Map<String, Object> result = statistics.distinct != null
                ? statistics.distinct.cluster(options(k))
                : new BinnedSolver(k, Distance.parse(distance), maxDistinct).solve(rows, statistics);
        result.put("n", statistics.used);
        result.put("skipped", statistics.skipped);
        return JSON.valueToTree(result);
    }

    /** Every rule for a value or a weight is a range, so it is enough for core to check the extremes. */
    private void check(ColumnStatistics statistics) {
        if (statistics.used == 0) {
            throw new IllegalArgumentException("column '" + valueColumn + "' has no values to cluster"
                    + (statistics.skipped == 0 ? "" : ": all " + statistics.skipped + " rows hold null or NaN"));
        }
        try {
            Clustering.cluster(statistics.values.ends(), statistics.weights.ends(), options(2));
        } catch (InvalidValueException e) {
            throw new IllegalArgumentException(
                    "column '" + (e.isWeight() ? weightColumn : valueColumn) + "': " + e.reason());
        }
    }

    private ClusterOptions options(int clusters) {
        return options(clusters, Distance.parse(distance));
    }

    /** Beside the passes over a column a proof is cheap, so it is asked for wherever it is sure to be possible. */
    static ClusterOptions options(int clusters, Distance distance) {
        return ClusterOptions.builder()
                .k(clusters)
                .distance(distance)
                .method(distance.hasExactMethod() ? Method.EXACT : Method.AUTO)
                .build();
    }
}
