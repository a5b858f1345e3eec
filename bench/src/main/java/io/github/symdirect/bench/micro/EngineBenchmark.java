package io.github.symdirect.bench.micro;

import io.github.symdirect.Preset;
import io.github.symdirect.Result;
import io.github.symdirect.bench.common.Variant;
import io.github.symdirect.problems.TestFunction;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;

/** The engine's cost and its growth on one thread; {@code -prof gc} adds the memory. */
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters.
public class EngineBenchmark extends Defaults {
    @Param
    public Preset preset;

    @Param({"true", "false"})
    public boolean symmetric;

    @Param({"1000000", "10000000"})
    public long evaluations;

    @Benchmark
    public Result styblinskiTang() {
        Variant variant = new Variant(preset, symmetric);
        return variant.spend(Variant.N, TestFunction.STYBLINSKI_TANG, variant.options(evaluations));
    }
}
