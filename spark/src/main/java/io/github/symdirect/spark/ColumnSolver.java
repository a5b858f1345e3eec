package io.github.symdirect.spark;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.symdirect.cluster.ClusterOptions;
import io.github.symdirect.cluster.Clustering;
import io.github.symdirect.cluster.Distance;
import io.github.symdirect.cluster.InvalidValueException;
import java.io.Serializable;
import java.util.Map;

/** One clustering problem, from its rows to the JSON of {@code cluster --json}. The column names are for errors. */
record ColumnSolver(int k, String distance, String valueColumn, String weightColumn) implements Serializable {
    private static final ObjectMapper JSON = new ObjectMapper();

    JsonNode solve(Rows rows, int maxDistinct) {
        Survey survey = rows.summarize(() -> new Survey(maxDistinct));
        check(survey);
        Map<String, Object> result = survey.distinct != null
                ? survey.distinct.cluster(options(k))
                : new BinnedSolver(k, Distance.parse(distance), maxDistinct).solve(rows, survey);
        result.put("n", survey.used);
        result.put("skipped", survey.skipped);
        return JSON.valueToTree(result);
    }

    /** Every rule for a value or a weight is a range, so core can judge all the rows by their extremes. */
    private void check(Survey survey) {
        if (survey.used == 0) {
            throw new IllegalArgumentException("column '" + valueColumn + "' has no values to cluster"
                    + (survey.skipped == 0 ? "" : ": all " + survey.skipped + " rows hold null or NaN"));
        }
        try {
            Clustering.cluster(survey.values.ends(), survey.weights.ends(), options(2));
        } catch (InvalidValueException e) {
            throw new IllegalArgumentException(
                    "column '" + (e.isWeight() ? weightColumn : valueColumn) + "': " + e.reason());
        }
    }

    private ClusterOptions options(int clusters) {
        return ClusterOptions.builder()
                .k(clusters)
                .distance(Distance.parse(distance))
                .build();
    }
}
