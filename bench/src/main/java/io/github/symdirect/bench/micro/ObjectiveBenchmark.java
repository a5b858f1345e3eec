package io.github.symdirect.bench.micro;

import io.github.symdirect.Workers;
import io.github.symdirect.cluster.internal.cost.CenterCost;
import io.github.symdirect.cluster.internal.data.Kernel;
import io.github.symdirect.cluster.internal.data.SortedValues;
import io.github.symdirect.cluster.internal.window.CostedPartition;
import io.github.symdirect.cluster.internal.window.InitialPartition;
import io.github.symdirect.cluster.internal.window.KMeans;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** One evaluation of the clustering objective F, at centers that change from call to call. */
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the set-up.
public class ObjectiveBenchmark extends Defaults {
    /** Too many for the branch predictor to learn. */
    private static final int POINTS = 4096;

    @Param({"l2", "l1", "huber:0.1"})
    public String distance;

    @Param({"1000", "1000000"})
    public int m;

    @Param({"4", "64"})
    public int k;

    private KMeans kMeans;
    private double[][] points;
    private int next;

    @Setup
    public void prepare() {
        double[] values = DoubleStream.generate(new Random(1)::nextGaussian)
                .limit(m)
                .map(Math::exp)
                .sorted()
                .distinct()
                .toArray();
        SortedValues data = new SortedValues(values, null, values.length);
        Kernel parsed = Stream.of(Kernel.L2, Kernel.L1, Kernel.huber(0.1))
                .filter(kernel -> kernel.name().equals(distance))
                .findFirst()
                .orElseThrow();
        CostedPartition start = InitialPartition.of(data, k, parsed);
        kMeans = new KMeans(
                CenterCost.of(data, parsed, start.cuts(), start.total(), Workers.sequential()),
                start,
                k,
                Long.MAX_VALUE);
        Random random = new Random(1);
        points = new double[POINTS][];
        Arrays.setAll(
                points,
                point -> random.ints(k, 0, values.length)
                        .sorted()
                        .mapToDouble(index -> values[index])
                        .toArray());
    }

    @Benchmark
    public double objective() {
        next = (next + 1) % POINTS;
        System.arraycopy(points[next], 0, kMeans.centers(), 0, k);
        return kMeans.objective();
    }
}
