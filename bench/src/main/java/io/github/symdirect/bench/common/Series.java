package io.github.symdirect.bench.common;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The repeats of one measurement, in the order in which they were made. */
public record Series(List<Double> values) {
    public static Series of(double... values) {
        return new Series(Arrays.stream(values).boxed().toList());
    }

    /** Makes the measurements in turn, {@code repeats} times over, so that a slow spell hits them all alike. */
    public static List<Series> interleaved(int repeats, List<DoubleSupplier> measurements) {
        if (repeats < 1) {
            throw new IllegalArgumentException("--repeats must be at least 1, but is " + repeats);
        }
        List<List<Double>> results = Stream.<List<Double>>generate(ArrayList::new)
                .limit(measurements.size())
                .toList();
        for (int repeat = 0; repeat < repeats; repeat++) {
            for (int i = 0; i < measurements.size(); i++) {
                results.get(i).add(measurements.get(i).getAsDouble());
            }
        }
        return results.stream().map(Series::new).toList();
    }

    /** Returns the seconds that the work takes, begun on a clean heap. */
    public static double seconds(Runnable work) {
        System.gc();
        long start = System.nanoTime();
        work.run();
        return (System.nanoTime() - start) / 1e9;
    }

    /** Divides repeat by repeat. */
    public Series over(Series divisor) {
        return new Series(IntStream.range(0, values.size())
                .mapToObj(i -> values.get(i) / divisor.values.get(i))
                .toList());
    }

    public Series times(double factor) {
        return new Series(values.stream().map(value -> value * factor).toList());
    }

    public double median() {
        List<Double> sorted = values.stream().sorted().toList();
        return (sorted.get((sorted.size() - 1) / 2) + sorted.get(sorted.size() / 2)) / 2;
    }

    public double min() {
        return Collections.min(values);
    }

    public double max() {
        return Collections.max(values);
    }

    /** Returns the median and, if there are repeats, their range: "2.1 (1.9 to 2.4)". */
    public String withSpread() {
        String range = " (" + Markdown.number(min()) + " to " + Markdown.number(max()) + ")";
        return Markdown.number(median()) + (values.size() > 1 && !Double.isNaN(median()) ? range : "");
    }
}
