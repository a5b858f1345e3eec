package io.github.symdirect;

import io.github.symdirect.internal.round.Tally;
import io.github.symdirect.internal.round.Variant;
import io.github.symdirect.internal.select.SelectionSettings;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * How to search and when to stop. Immutable. With no limit on evaluations, iterations or time, a run ends after 100,000
 * evaluations; no other stop is on unless asked for.
 */
public final class Options {
    static final long UNLIMITED = Tally.UNLIMITED;

    private static final long DEFAULT_EVALUATIONS = 100_000;
    private static final double DEFAULT_EPS = 1e-4;

    /** From {@code bench solutions --gkls}. */
    private static final double COARSE_EPS = 0.05;

    final Preset preset;
    final long maxEvaluations;
    final long maxIterations;
    final long timeLimitNanos;
    final long memoryLimit;
    final int batch;
    final boolean localSearch;
    final boolean neverRepeat;
    final boolean asynchronous;
    final double percentError;
    final double eps;
    // NaN when not set, so that every comparison with them fails.
    final double minSize;
    final double target;
    final double lipschitz;
    final double gap;
    final double @Nullable [] start;
    final @Nullable Path checkpoint;
    final String problemName;
    final boolean retryFailed;
    final @Nullable ProgressListener listener;
    final Workers workers;
    final long stall;
    final int optima;
    final double apart;
    final int mostFailuresInARow;
    final List<Evaluation> warmStart;
    final @Nullable Consumer<Evaluation> samples;
    final Consumer<String> warnings;

    private final Builder given;

    private Options(Builder given) {
        this.given = given;
        preset = given.preset;
        maxIterations = given.maxIterations;
        timeLimitNanos = given.timeLimit == null ? UNLIMITED : saturatedNanos(given.timeLimit);
        boolean limited = maxIterations != UNLIMITED || given.timeLimit != null;
        long fallback = limited ? UNLIMITED : DEFAULT_EVALUATIONS;
        maxEvaluations = given.maxEvaluations > 0 ? given.maxEvaluations : fallback;
        memoryLimit = given.memoryLimit;
        // One of the threads runs the search, so with two of them nothing would be gained.
        asynchronous = given.asynchronous && given.workers.parallelism() > 2;
        batch = asynchronous ? given.workers.parallelism() - 1 : given.batch;
        localSearch = given.localSearch && preset == Preset.DEFAULT;
        neverRepeat = given.neverRepeat;
        percentError = given.percentError;
        minSize = given.minSize;
        // ε exists to keep boxes from getting small, which is the opposite of what a size tolerance asks for.
        double usualEps = preset == Preset.DEFAULT && minSize > 0 ? 0 : DEFAULT_EPS;
        eps = Double.isNaN(given.eps) ? usualEps : given.eps;
        target = given.target;
        lipschitz = given.lipschitz;
        gap = given.gap;
        start = given.start;
        checkpoint = given.checkpoint;
        problemName = given.problemName;
        retryFailed = given.retryFailed;
        listener = given.listener;
        workers = given.workers;
        stall = given.stall;
        optima = given.optima;
        apart = given.apart;
        mostFailuresInARow = given.mostFailuresInARow;
        warmStart = given.warmStart;
        samples = given.samples;
        warnings = given.warnings;
    }

    /** Starts from the defaults. */
    public static Builder builder() {
        return new Builder();
    }

    /** Starts from these options. */
    public Builder toBuilder() {
        return given.copy();
    }

    SelectionSettings selection() {
        Variant variant = switch (preset) {
            case DEFAULT -> Variant.IN_ORDER;
            case PAPER -> Variant.DIRECT_L;
            case JONES -> Variant.DIRECT;
        };
        // Small boxes are the aim of a size tolerance, and a lower bound needs them near the best point.
        boolean mayBeCoarse = Double.isNaN(given.eps) && Double.isNaN(minSize) && Double.isNaN(lipschitz);
        return new SelectionSettings(variant, eps, mayBeCoarse ? COARSE_EPS : eps, batch, lipschitz, gap);
    }

    private static long saturatedNanos(Duration duration) {
        return duration.compareTo(Duration.ofNanos(UNLIMITED)) < 0 ? duration.toNanos() : UNLIMITED;
    }

    /** Collects options. Its methods throw {@link IllegalArgumentException} for a value out of range. */
    public static final class Builder {
        private Preset preset = Preset.DEFAULT;
        private long maxEvaluations;
        private long maxIterations = UNLIMITED;
        private @Nullable Duration timeLimit;
        private long memoryLimit = UNLIMITED;
        private int batch = 1;
        private boolean localSearch = true;
        private boolean neverRepeat;
        private boolean asynchronous;
        private double percentError = 0.01;
        private double eps = Double.NaN;
        private double minSize = Double.NaN;
        private double target = Double.NaN;
        private double lipschitz = Double.NaN;
        private double gap = Double.NaN;
        private double @Nullable [] start;
        private @Nullable Path checkpoint;
        private String problemName = "";
        private boolean retryFailed;
        private @Nullable ProgressListener listener;
        private Workers workers = Workers.sequential();
        private long stall = UNLIMITED;
        private int optima;
        private double apart = Double.NaN;
        private int mostFailuresInARow;
        private List<Evaluation> warmStart = List.of();
        private @Nullable Consumer<Evaluation> samples;
        private Consumer<String> warnings = warning -> {};

        private Builder() {}

        /** Sets the preset, which is {@link Preset#DEFAULT} by default. */
        public Builder preset(Preset preset) {
            this.preset = Objects.requireNonNull(preset, "preset");
            return this;
        }

        /** Stops after exactly this many evaluations, in mid-round if need be. */
        public Builder maxEvaluations(long evaluations) {
            maxEvaluations = atLeastOne("max evaluations", evaluations);
            return this;
        }

        /** Stops after this many rounds. */
        public Builder maxIterations(long iterations) {
            maxIterations = atLeastOne("max iterations", iterations);
            return this;
        }

        /** Starts no evaluation after this time, other than the first sample's. Running ones are waited for. */
        public Builder timeLimit(Duration limit) {
            if (limit.isNegative() || limit.isZero()) {
                throw new IllegalArgumentException("the time limit must be above zero, but is " + limit);
            }
            timeLimit = limit;
            return this;
        }

        /** Stops once half the longest side of some box, as a share of the bounds, is at most η; 0 &lt; η &lt; ½. */
        public Builder minSize(double eta) {
            if (!(eta > 0 && eta < 0.5)) {
                throw new IllegalArgumentException("min size must be above 0 and below 0.5, but is " + eta);
            }
            minSize = eta;
            return this;
        }

        /** Stops at the end of the round that comes within {@link #percentError} of this known optimum. */
        public Builder target(double minimum) {
            if (!Double.isFinite(minimum)) {
                throw new IllegalArgumentException("the target must be finite, but is " + minimum);
            }
            target = minimum;
            return this;
        }

        /** Sets ρ in 100 (f − target) / |target| &lt; ρ, or 100 f &lt; ρ for a target of 0. The default is 0.01. */
        public Builder percentError(double rho) {
            percentError = notNegative("percent error", rho);
            return this;
        }

        /** Promises that |f(x) − f(y)| ≤ L ‖x − y‖₂ within the bounds, which yields {@link Progress#lowerBound()}. */
        public Builder lipschitz(double constant) {
            lipschitz = notNegative("the Lipschitz constant", constant);
            return this;
        }

        /** Stops once the best value minus the lower bound is at most {@code gap}. Needs {@link #lipschitz}. */
        public Builder gap(double gap) {
            this.gap = notNegative("the gap", gap);
            return this;
        }

        /**
         * Sets ε, the relative gain that a box must promise to be divided: relative to |best value| in the published
         * presets, and to the spread of values in the default one. It is 1e-4, but the default preset makes it 0 with
         * {@link #minSize}, and 0.05 while its local search keeps returning to known minima.
         */
        public Builder eps(double eps) {
            this.eps = notNegative("eps", eps);
            return this;
        }

        /** Fills each round of the search to a multiple of this many evaluations, as far as there are boxes to divide. */
        public Builder batch(int evaluations) {
            batch = (int) atLeastOne("batch", evaluations);
            return this;
        }

        /**
         * Gives a free worker its next point at once, which suits an objective whose evaluations take long and uneven
         * times. The result may then depend on timing. The calling thread runs the search and the other
         * {@link #workers} evaluate, so N evaluations at once need N + 1 threads; with fewer than three, the run stays
         * synchronous. It needs the default preset and an objective of one point, and takes the place of a {@link #batch}.
         */
        public Builder asynchronous() {
            asynchronous = true;
            return this;
        }

        /**
         * Evaluates no point twice, however long the run. Without this, a run may forget its points after 100,000
         * evaluations, as a look-up then costs more than a cheap objective.
         */
        public Builder neverRepeat() {
            neverRepeat = true;
            return this;
        }

        /** Evaluates this point first, in sorted order. The default preset also refines it. */
        public Builder start(double... point) {
            start = point.clone();
            return this;
        }

        /** Turns the default preset's local refinement on (the default) or off. The other presets have none. */
        public Builder localSearch(boolean enabled) {
            localSearch = enabled;
            return this;
        }

        /**
         * Stops before the boxes take more than this. A box counts as 8n + 32 bytes. By default all runs that set no
         * limit share half of the heap.
         */
        public Builder memoryLimit(long bytes) {
            memoryLimit = atLeastOne("the memory limit", bytes);
            return this;
        }

        /**
         * Appends every evaluation to {@code file}, and reads back those already there instead of repeating them. The
         * result is that of an unbroken run. The evaluations of another search, such as that of another release, preset
         * or batch, count against the budget, and the result is at least as good as their best.
         *
         * @param problemName names the objective; a log with another name or domain is refused
         */
        public Builder checkpoint(Path file, String problemName) {
            checkpoint = Objects.requireNonNull(file, "file");
            this.problemName = Objects.requireNonNull(problemName, "problemName");
            return this;
        }

        /**
         * Forgets the points that the {@link #checkpoint} holds as {@linkplain #skipFailures failed}. They cost no budget,
         * and are evaluated again when the search comes to them.
         */
        public Builder retryFailed() {
            retryFailed = true;
            return this;
        }

        /**
         * Stops after this many evaluations without a real gain: one of more than 10⁻⁹ of the best value, or of the least
         * violation while no point is feasible. A new one of the {@link #optima} is a gain too.
         */
        public Builder stall(long evaluations) {
            stall = atLeastOne("stall", evaluations);
            return this;
        }

        /** Also seeks the best {@code count} local minima that lie {@link #apart}, for {@link Result#optima()}. */
        public Builder optima(int count) {
            optima = (int) atLeastOne("the number of optima", count);
            return this;
        }

        /**
         * Sets the least Euclidean distance between {@link #optima}, and between their mirror images. By default it is a
         * thousandth, with each variable measured as a share of its bounds.
         */
        public Builder apart(double distance) {
            if (!(distance > 0 && Double.isFinite(distance))) {
                throw new IllegalArgumentException("the distance must be finite and above zero, but is " + distance);
            }
            apart = distance;
            return this;
        }

        /**
         * Takes a point at which the objective throws as undefined, and gives up only after {@code mostInARow} such
         * points in a row; those of a round in which another point was answered do not count, nor do those in a
         * box whose center is undefined. After a failure, an objective per worker is replaced by a new one. An {@link Error}, an interrupt and a
         * {@link java.util.concurrent.CancellationException} still end the run.
         */
        public Builder skipFailures(int mostInARow) {
            mostFailuresInARow = (int) atLeastOne("the number of failures in a row", mostInARow);
            return this;
        }

        /**
         * Gives the run earlier evaluations. They cost no budget and are not repeated, local search starts from the best,
         * and one can be the answer. Each point is sorted as the symmetry demands. Those outside the bounds are left out,
         * with one of the {@link #warnings}.
         */
        public Builder warmStart(List<Evaluation> earlier) {
            warmStart = List.copyOf(earlier);
            return this;
        }

        /**
         * Sets who is told of every evaluation that counts, those from a checkpoint included. It is called on the thread
         * that minimises, in an order that does not depend on the workers.
         */
        public Builder samples(Consumer<Evaluation> receiver) {
            samples = Objects.requireNonNull(receiver, "receiver");
            return this;
        }

        /** Sets who is told of trouble that does not stop the run, such as a checkpoint that cannot be locked. */
        public Builder warnings(Consumer<String> receiver) {
            warnings = Objects.requireNonNull(receiver, "receiver");
            return this;
        }

        /** Sets who is told of every round. */
        public Builder listener(ProgressListener listener) {
            this.listener = Objects.requireNonNull(listener, "listener");
            return this;
        }

        /** Sets where evaluations run, by default on the calling thread. The result does not depend on it. */
        public Builder workers(Workers workers) {
            this.workers = Objects.requireNonNull(workers, "workers");
            return this;
        }

        /** Checks that the options fit together and returns them. */
        public Options build() {
            if (!Double.isNaN(gap) && Double.isNaN(lipschitz)) {
                throw new IllegalArgumentException("a gap needs a Lipschitz constant to prove it: set lipschitz too");
            }
            if (!Double.isNaN(apart) && optima == 0) {
                throw new IllegalArgumentException("a distance between optima needs their number: set optima too");
            }
            if (retryFailed && checkpoint == null) {
                throw new IllegalArgumentException(
                        "retrying failed points needs the log that holds them: set checkpoint too");
            }
            if (asynchronous && (preset != Preset.DEFAULT || batch > 1)) {
                throw new IllegalArgumentException("asynchronous evaluation needs the default preset, and no batch");
            }
            return new Options(copy());
        }

        private Builder copy() {
            Builder copy = new Builder();
            copy.preset = preset;
            copy.maxEvaluations = maxEvaluations;
            copy.maxIterations = maxIterations;
            copy.timeLimit = timeLimit;
            copy.memoryLimit = memoryLimit;
            copy.batch = batch;
            copy.localSearch = localSearch;
            copy.neverRepeat = neverRepeat;
            copy.asynchronous = asynchronous;
            copy.percentError = percentError;
            copy.eps = eps;
            copy.minSize = minSize;
            copy.target = target;
            copy.lipschitz = lipschitz;
            copy.gap = gap;
            copy.start = start;
            copy.checkpoint = checkpoint;
            copy.problemName = problemName;
            copy.retryFailed = retryFailed;
            copy.listener = listener;
            copy.workers = workers;
            copy.stall = stall;
            copy.optima = optima;
            copy.apart = apart;
            copy.mostFailuresInARow = mostFailuresInARow;
            copy.warmStart = warmStart;
            copy.samples = samples;
            copy.warnings = warnings;
            return copy;
        }

        private static long atLeastOne(String name, long value) {
            if (value < 1) {
                throw new IllegalArgumentException(name + " must be at least 1, but is " + value);
            }
            return value;
        }

        private static double notNegative(String name, double value) {
            if (!(value >= 0 && Double.isFinite(value))) {
                throw new IllegalArgumentException(name + " must be finite and not negative, but is " + value);
            }
            return value;
        }
    }
}
