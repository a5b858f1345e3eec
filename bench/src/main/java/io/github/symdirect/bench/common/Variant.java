package io.github.symdirect.bench.common;

import io.github.symdirect.Options;
import io.github.symdirect.Preset;
import io.github.symdirect.Problem;
import io.github.symdirect.Result;
import io.github.symdirect.StopReason;
import io.github.symdirect.SymDirect;
import io.github.symdirect.Symmetry;
import io.github.symdirect.problems.TestFunction;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** One way to run the engine. */
public record Variant(Preset preset, boolean symmetric) {
    /** Speed is measured on Styblinski-Tang's function of this many variables, each within ±5. */
    public static final int N = 7;

    public static final double BOUND = 5;

    public static List<Variant> all() {
        return Stream.of(Preset.values())
                .flatMap(preset -> Stream.of(new Variant(preset, true), new Variant(preset, false)))
                .toList();
    }

    public Problem problem(int n, double lower, double upper, ToDoubleFunction<double[]> f) {
        return Problem.builder(n)
                .bounds(lower, upper)
                .symmetry(symmetric ? Symmetry.full() : Symmetry.none())
                .objective(f)
                .build();
    }

    public Options.Builder options(long maxEvaluations) {
        return Options.builder().preset(preset).maxEvaluations(maxEvaluations);
    }

    /** Spends a whole budget on that domain; a run that ends sooner would spoil a comparison. */
    public Result spend(int n, ToDoubleFunction<double[]> f, Options.Builder options) {
        Result result = SymDirect.minimize(problem(n, -BOUND, BOUND, f), options.build());
        if (result.stop() != StopReason.MAX_EVALUATIONS) {
            throw new IllegalStateException(
                    this + " stopped after " + result.evaluations() + " evaluations: " + result.stop());
        }
        return result;
    }

    public double nanosPerEvaluation(long budget) {
        return Series.seconds(() -> spend(N, TestFunction.STYBLINSKI_TANG, options(budget))) * 1e9 / budget;
    }

    public String presetName() {
        return preset.name().toLowerCase(Locale.ROOT);
    }

    @Override
    public String toString() {
        return presetName() + ", symmetry " + (symmetric ? "full" : "none");
    }
}
