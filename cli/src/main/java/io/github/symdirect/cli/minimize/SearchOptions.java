package io.github.symdirect.cli.minimize;

import io.github.symdirect.Options;
import io.github.symdirect.Preset;
import io.github.symdirect.cli.common.CountConverter;
import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that steer and stop the search. The library checks their values and holds their defaults. */
final class SearchOptions {
    @Option(
            names = "--preset",
            paramLabel = "NAME",
            description = "default (fewest evaluations), paper (SymDIRECT as published) or jones (DIRECT's rules).")
    @Nullable
    Preset preset;

    @Option(
            names = "--max-evals",
            paramLabel = "N",
            converter = CountConverter.class,
            description = "Stop after N evaluations (default: 100000, unless rounds or time are limited).")
    @Nullable
    Long maxEvaluations;

    @Option(
            names = "--max-iterations",
            paramLabel = "N",
            converter = CountConverter.class,
            description = "Stop after this many rounds.")
    @Nullable
    Long maxIterations;

    @Option(
            names = "--min-size",
            paramLabel = "ETA",
            description = "Stop once half a box's longest side is this share of the bounds.")
    @Nullable
    Double minSize;

    @Option(names = "--time-limit", paramLabel = "TIME", description = "Stop after this long, such as 30s or 2h.")
    @Nullable
    Duration timeLimit;

    @Option(names = "--target", paramLabel = "F", description = "Stop once f is within --percent-error of this.")
    @Nullable
    Double target;

    @Option(names = "--percent-error", paramLabel = "P", description = "How near --target is enough (default: 0.01).")
    @Nullable
    Double percentError;

    @Option(
            names = "--stall",
            paramLabel = "N",
            converter = CountConverter.class,
            description = "Stop after N evaluations without a real gain.")
    @Nullable
    Long stall;

    @Option(names = "--lipschitz", paramLabel = "L", description = "A Lipschitz constant of f; gives a lower bound.")
    @Nullable
    Double lipschitz;

    @Option(names = "--gap", paramLabel = "G", description = "Stop once f is within this of the lower bound.")
    @Nullable
    Double gap;

    @Option(
            names = "--eps",
            paramLabel = "E",
            description = "The least relative gain that is worth a division (default: from 1e-4 to 0.05).")
    @Nullable
    Double eps;

    @Option(
            names = "--batch",
            paramLabel = "N",
            description = "Fill each round to a multiple of N evaluations, for N threads with even times.")
    @Nullable
    Integer batch;

    @Option(
            names = "--async",
            description = "Give a free thread its next point at once, for uneven times. The result may then vary.")
    boolean asynchronous;

    @Option(names = "--start", paramLabel = "X", split = ",", description = "A point to start from.")
    double @Nullable [] start;

    @Option(names = "--optima", paramLabel = "K", description = "Also list the best K local minima.")
    @Nullable
    Integer optima;

    @Option(
            names = "--apart",
            paramLabel = "D",
            description = "The least distance between --optima (default: a thousandth of the bounds).")
    @Nullable
    Double apart;

    Options.Builder builder() {
        if (apart != null && optima == null) {
            throw new IllegalArgumentException("--apart needs --optima, the number of minima to list");
        }
        if (percentError != null && target == null) {
            throw new IllegalArgumentException("--percent-error needs --target, the value to come near");
        }
        if (gap != null && lipschitz == null) {
            throw new IllegalArgumentException("--gap needs --lipschitz, which gives the lower bound");
        }
        if (asynchronous && (batch != null || (preset != null && preset != Preset.DEFAULT))) {
            throw new IllegalArgumentException("--async needs the default preset, and takes the place of --batch");
        }
        Options.Builder options = asynchronous ? Options.builder().asynchronous() : Options.builder();
        set("--preset", preset, options::preset);
        set("--max-evals", maxEvaluations, options::maxEvaluations);
        set("--max-iterations", maxIterations, options::maxIterations);
        set("--min-size", minSize, options::minSize);
        set("--time-limit", timeLimit, options::timeLimit);
        set("--target", target, options::target);
        set("--percent-error", percentError, options::percentError);
        set("--lipschitz", lipschitz, options::lipschitz);
        set("--gap", gap, options::gap);
        set("--eps", eps, options::eps);
        set("--batch", batch, options::batch);
        set("--start", start, options::start);
        set("--stall", stall, options::stall);
        set("--optima", optima, options::optima);
        set("--apart", apart, options::apart);
        return options;
    }

    /** Passes on the value of a flag that was given, and names the flag if the library refuses it. */
    static <T> void set(String flag, @Nullable T value, Consumer<T> setter) {
        try {
            if (value != null) {
                setter.accept(value);
            }
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(flag + ": " + e.getMessage(), e);
        }
    }
}
