package io.github.symdirect.spark;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.symdirect.cluster.ClusterOptions;
import io.github.symdirect.cluster.Clustering;
import io.github.symdirect.cluster.Clusters;
import io.github.symdirect.cluster.Distance;

/** What one machine finds, for Spark's results to be held against. */
public final class Results {
    private Results() {}

    public static Clusters local(double[] values, double[] weights, int k, String distance) {
        return Clustering.cluster(
                values,
                weights,
                ClusterOptions.builder().k(k).distance(Distance.parse(distance)).build());
    }

    public static String localJson(double[] values, double[] weights, int k, String distance) {
        return new ObjectMapper()
                .valueToTree(local(values, weights, k, distance).toMap())
                .toString();
    }
}
