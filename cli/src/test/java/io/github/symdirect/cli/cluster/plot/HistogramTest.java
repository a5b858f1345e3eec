package io.github.symdirect.cli.cluster.plot;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import io.github.symdirect.cluster.ClusterOptions;
import io.github.symdirect.cluster.Clustering;
import io.github.symdirect.cluster.Clusters;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HistogramTest {
    @Test
    void eachColourCoversItsClustersShareOfTheArea() {
        double[] values = new SplittableRandom(1)
                .doubles(5000)
                .map(u -> u < 0.3 ? 0 : u < 0.4 ? 0.5 : u * u - 0.16)
                .toArray();
        Clusters clusters = Clustering.cluster(
                values, ClusterOptions.builder().k(7).isolate(0).isolate(0.5).build());
        Histogram histogram = new Histogram(values, null, clusters, PlotAxis.Linear.over(0, 1));
        double[] areas = new double[clusters.k()];
        for (int cluster = 0; cluster < areas.length; cluster++) {
            int own = cluster;
            double[] last = {Double.NaN};
            histogram.outline(cluster, (x, height) -> {
                areas[own] += Double.isNaN(last[0]) ? 0 : (x - last[0]) * height;
                last[0] = x;
            });
        }
        for (int cluster = 1; cluster < areas.length; cluster++) {
            assertEquals((double) clusters.sizes()[cluster] / clusters.sizes()[0], areas[cluster] / areas[0], 1e-9);
        }
    }

    @Test
    void theEdgesOfSlotsAreLabelledWithTheBreaks() {
        Clusters clusters = Clustering.cluster(
                new double[] {1, 4.5, 5, 6, 699.7, 1234.5678, 1234.5679},
                ClusterOptions.builder()
                        .k(5)
                        .isolate(5)
                        .fixBreak(700)
                        .fixBreak(1234.56785)
                        .build());
        PlotAxis axis = new PlotAxis.ByCluster(clusters);
        assertEquals(
                List.of("< 5", "5", "700", "1234.56785"),
                IntStream.range(1, 5).mapToObj(axis::label).toList());
    }

    @ParameterizedTest
    @CsvSource({"15, 4097, 1, 31.6", "-507, -8, 2, -31.6", "0, 3, 0, 0.2"})
    void aShortLogAxisLabelsEveryTickWithItsValue(double low, double high, int exponent, double value) {
        PlotAxis axis = PlotAxis.Logarithmic.over(low, high, exponent);
        assertEquals(String.valueOf(value), axis.label(axis.position(value)));
        assertNotEquals(PlotAxis.BLANK, axis.label(axis.position(high)));
    }
}
