package io.github.symdirect.bench.micro;

import io.github.symdirect.Options;
import io.github.symdirect.Problem;
import io.github.symdirect.Result;
import io.github.symdirect.SymDirect;
import io.github.symdirect.problems.TestFunction;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;

/** The time for each evaluation of a cheap function on one thread, without and with options. */
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@OperationsPerInvocation(ProblemOptionsBenchmark.EVALUATIONS)
public class ProblemOptionsBenchmark extends Defaults {
    static final int EVALUATIONS = 100_000;

    private static final TestFunction F = TestFunction.STYBLINSKI_TANG;

    @Benchmark
    public Result plain() {
        return solve(problem().objective(F));
    }

    @Benchmark
    public Result maximize() {
        return solve(problem().maximize().objective(x -> -F.applyAsDouble(x)));
    }

    @Benchmark
    public Result stall() {
        return SymDirect.minimize(
                problem().objective(F).build(),
                Options.builder().stall(EVALUATIONS).build());
    }

    @Benchmark
    public Result integer() {
        return solve(problem().bounds(-30, 30).allInteger().objective(F));
    }

    @Benchmark
    public Result constraint() {
        return solve(problem().constrainedObjective(1, x -> new double[] {F.applyAsDouble(x), 1 - x[0] - x[9]}));
    }

    private static Problem.Builder problem() {
        return Problem.builder(10).bounds(-5, 5);
    }

    private static Result solve(Problem.Builder problem) {
        return SymDirect.minimize(
                problem.build(), Options.builder().maxEvaluations(EVALUATIONS).build());
    }
}
