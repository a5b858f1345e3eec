package io.github.symdirect.cluster;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Small inputs of the kinds that break clustering tools in practice, under both methods. */
class AwkwardCasesTest {
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            Example 4 of the paper | l2 | 3 | .00837 .01431 .04052 .25126 .45654 .70427 .74395 .795 .86823 .95783 | | 0.0625917628 | 0001122222
            large common offset | l2 | 2 | 4000000000 4000000001 4000000002 4000000010 4000000012 | | 4 | 00011
            a mean that no double holds | l2 | 1 | 9007199254740992 9007199254740994 | | 2 | 00
            one far outlier | l2 | 3 | 1 2 3 11 12 13 1e12 | | 4 | 0001112
            no-data markers | l2 | 5 | -3.4e38 5 6 7 50 52 54 900 3e38 | | 10 | 011122234
            equal values stay together | l2 | 5 | 3 4 4 4 5 6 7 80 | | 0.5 |
            no price gives exactly k | l2 | 5 | 0 1 2 3 4 5 6 7 8 9 10 11 | | 5.5 |
            k above the distinct values | l2 | 6 | 40 30 30 2 | | 0 | 2110
            minus zero is zero | l2 | 3 | -0.0 0.0 1 | | 0 | 001
            all values equal | l2 | 2 | 7 7 7 7 | | 0 | 0000
            a weightless outlier | l2 | 2 | 1 2 10 11 1e9 | 1 1 1 1 0 | 1 | 00111
            k above the values with weight | l2 | 3 | 1 5 5 9 | 2 0 0 1 | 0 | 0112
            fine spacing | l2 | 2 | .12344 .12346 .12354 .12356 | | 4e-10 | 0011
            adjacent doubles | l2 | 3 | 1 1.0000000000000002 1.0000000000000004 | | 0 | 012
            weighted medians | l1 | 2 | 0 1 2 10 11 30 | 1 1 5 1 3 1 | 23 | 000111
            weights 16 orders apart | l1 | 2 | 0 1 7 10 | 1e8 1e-8 1e-8 1e8 | 4e-8 | 0011
            zero counts under kl | kl | 2 | 0 2 100 100 | | 1.3862943611 | 0011
            """)
    void endsAtTheKnownOptimum(
            String name, String distance, int k, String values, String weights, double objective, String labels) {
        double[] rows = numbers(values);
        for (Method method : List.of(Method.EXACT, Method.SYMDIRECT)) {
            ClusterOptions options = ClusterOptions.builder()
                    .k(k)
                    .distance(Distance.parse(distance))
                    .method(method)
                    .build();

            Clusters clusters = Clustering.cluster(rows, weights == null ? null : numbers(weights), options);

            String found = Arrays.stream(clusters.labels(rows))
                    .mapToObj(Integer::toString)
                    .collect(Collectors.joining());
            assertEquals(objective, clusters.objective(), 1e-8 * objective, method.toString());
            assertTrue(labels == null || labels.equals(found), method + " gave labels " + found);
            assertEquals(
                    Math.min(k, Arrays.stream(rows).map(x -> x + 0.0).distinct().count()), clusters.k());
            assertEquals(clusters.k(), found.chars().distinct().count());
        }
    }

    private static double[] numbers(String text) {
        return Arrays.stream(text.split(" ")).mapToDouble(Double::parseDouble).toArray();
    }
}
