package io.github.symdirect.cluster;

import io.github.symdirect.Workers;
import io.github.symdirect.cluster.internal.data.Kernel.Kind;
import io.github.symdirect.cluster.internal.restricted.Restrictions;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** How to cluster. Immutable, so one instance can serve many solves at once. */
public final class ClusterOptions {
    /** 0 if the least cluster size decides k. */
    final int minK;

    final int maxK;
    final boolean choosesK;
    final Distance distance;
    final Method method;
    final Criterion criterion;
    final Restrictions restrictions;
    final boolean log;
    final boolean certify;
    final long maxEvaluations;
    final long timeLimitNanos;
    final Workers workers;

    private ClusterOptions(Builder builder) {
        minK = builder.minK;
        maxK = builder.maxK;
        choosesK = builder.choosesK;
        distance = builder.distance;
        method = builder.method;
        criterion = builder.criterion == null ? Criterion.bic() : builder.criterion;
        restrictions = new Restrictions(
                builder.minClusterSize,
                List.copyOf(builder.fixedCenters),
                List.copyOf(builder.fixedBreaks),
                List.copyOf(builder.isolated),
                builder.breakStep);
        log = builder.log;
        certify = builder.certify;
        maxEvaluations = builder.maxEvaluations;
        timeLimitNanos = builder.timeLimitNanos;
        workers = builder.workers;
    }

    /** Returns whether this is the free problem for one k, on the values' own scale, by the exact method. */
    boolean isPlainExact() {
        return !choosesK
                && !log
                && !restrictions.any()
                && method != Method.SYMDIRECT
                && distance.kernel().hasClosedForm();
    }

    boolean hasBudget() {
        return maxEvaluations < Long.MAX_VALUE || timeLimitNanos < Long.MAX_VALUE;
    }

    /** Returns the lowest value that can be clustered. */
    double lowestValue() {
        double lowest = distance.kernel().lowestValue();
        if (!log) {
            return lowest;
        }
        return lowest < 0 ? Double.MIN_VALUE : lowest == 0 ? 1 : Math.nextUp(1.0);
    }

    /** Returns whether a value below {@link #lowestValue} is taken all the same: an isolated one needs no logarithm. */
    boolean takesIsolated(double value) {
        return log
                && distance.kernel().lowestValue() < 0
                && restrictions.isolated().contains(value + 0.0);
    }

    private void checkRestrictions() {
        if (restrictions.any() && method == Method.SYMDIRECT) {
            throw new IllegalArgumentException("method symdirect cannot honour " + restrictions + "; use method auto");
        }
        if (restrictions.any() && distance.kernel().kind() == Kind.CUSTOM) {
            throw new IllegalArgumentException(
                    "distance " + distance + " cannot honour " + restrictions + "; use a built-in distance");
        }
        restrictions.check();
        for (double center : restrictions.centers()) {
            if (center < lowestValue()) {
                throw new IllegalArgumentException(
                        "fix-center: " + Validation.refusal(0, center, this).reason());
            }
        }
    }

    /** Returns a builder, which needs {@link Builder#k}, {@link Builder#kRange} or {@link Builder#minClusterSize}. */
    public static Builder builder() {
        return new Builder();
    }

    /** Collects options. Each method throws {@link IllegalArgumentException} for a value out of range. */
    public static final class Builder {
        private static final Duration FOREVER = Duration.ofNanos(Long.MAX_VALUE);

        private final SortedSet<Double> fixedCenters = new TreeSet<>();
        private final SortedSet<Double> fixedBreaks = new TreeSet<>();
        private final SortedSet<Double> isolated = new TreeSet<>();
        private int minClusterSize;
        private double breakStep;
        private boolean log;
        private @Nullable Criterion criterion;
        private int minK;
        private int maxK;
        private boolean choosesK;
        private Distance distance = Distance.l2();
        private Method method = Method.AUTO;
        private boolean certify;
        private long maxEvaluations = Long.MAX_VALUE;
        private long timeLimitNanos = Long.MAX_VALUE;
        private Workers workers = Workers.sequential();

        private Builder() {}

        /** Asks for {@code k} clusters. With fewer distinct values than that, each of them gets its own. */
        public Builder k(int k) {
            kRange(k, k);
            choosesK = false;
            return this;
        }

        /**
         * Solves every k from {@code min} to {@code max}, both included, and keeps the one that the {@linkplain
         * #choose criterion} picks. The range is cut to the ks that the distinct values and the restrictions allow.
         */
        public Builder kRange(int min, int max) {
            if (min < 1) {
                throw new IllegalArgumentException("k must be at least 1, but is " + min);
            }
            if (max < min) {
                throw new IllegalArgumentException(
                        "the range of k, " + min + ".." + max + ", is reversed; put the smaller number first");
            }
            minK = min;
            maxK = max;
            choosesK = true;
            return this;
        }

        /** Sets the rule for a {@linkplain #kRange range of k}. The default is {@link Criterion#bic()}. */
        public Builder choose(Criterion criterion) {
            this.criterion = Objects.requireNonNull(criterion, "criterion");
            return this;
        }

        /**
         * Gives every cluster at least this many rows, whatever their weights. If k is not set, it is the one of lowest
         * objective: optimal microaggregation.
         */
        public Builder minClusterSize(int rows) {
            if (rows < 1) {
                throw new IllegalArgumentException("min-cluster-size must be at least 1, but is " + rows);
            }
            minClusterSize = rows;
            return this;
        }

        /**
         * Makes this value one of the k centers; call it again for more. It lies between its cluster's breaks, or on
         * one. The cluster may be empty, unless a {@linkplain #minClusterSize least size} is set.
         */
        public Builder fixCenter(double center) {
            fixedCenters.add(finite("fix-center", center));
            return this;
        }

        /** Makes this value one of the breaks; call it again for more. */
        public Builder fixBreak(double value) {
            fixedBreaks.add(finite("fix-break", value));
            return this;
        }

        /** Makes the rows equal to this value one of the k clusters, with tight breaks; call it again for more. */
        public Builder isolate(double value) {
            isolated.add(finite("isolate", value));
            return this;
        }

        /** Makes every break the double nearest to a multiple of the step, which is read as a decimal such as 0.1. */
        public Builder breakStep(double step) {
            if (!(step > 0 && Double.isFinite(step))) {
                throw new IllegalArgumentException("break-step must be positive and finite, but is " + step);
            }
            breakStep = step;
            return this;
        }

        /**
         * Clusters ln x. Centers, ranges, breaks and restrictions are in the data's units; the objective, costs and
         * scores are those of the logarithms.
         */
        public Builder log(boolean log) {
            this.log = log;
            return this;
        }

        private static double finite(String option, double value) {
            if (!Double.isFinite(value)) {
                throw new IllegalArgumentException(option + " must be finite, but is " + value);
            }
            return value + 0.0;
        }

        /** Sets the distance. The default is {@link Distance#l2()}. */
        public Builder distance(Distance distance) {
            this.distance = Objects.requireNonNull(distance, "distance");
            return this;
        }

        /** Sets the method. The default is {@link Method#AUTO}. */
        public Builder method(Method method) {
            this.method = Objects.requireNonNull(method, "method");
            return this;
        }

        /** Also runs the exact method, to report {@link Clusters#optimum()} and {@link Clusters#gap()}. */
        public Builder certify(boolean certify) {
            this.certify = certify;
            return this;
        }

        /**
         * Caps SymDIRECT's evaluations for each problem; the ks of a range share them. The exact method makes none,
         * so this does not affect it.
         */
        public Builder maxEvaluations(long maxEvaluations) {
            if (maxEvaluations < 1) {
                throw new IllegalArgumentException("max evaluations must be at least 1, but is " + maxEvaluations);
            }
            this.maxEvaluations = maxEvaluations;
            return this;
        }

        /**
         * Makes SymDIRECT return its best so far after this time on a problem; the ks of a range share it. The exact
         * method has no answer before its last, so it runs to the end, also when it certifies. An interrupt stops it.
         */
        public Builder timeLimit(Duration timeLimit) {
            if (timeLimit.isNegative() || timeLimit.isZero()) {
                throw new IllegalArgumentException("the time limit must be positive, but is " + timeLimit);
            }
            timeLimitNanos = timeLimit.compareTo(FOREVER) < 0 ? timeLimit.toNanos() : Long.MAX_VALUE;
            return this;
        }

        /** Sets who does the work, which changes no result. The default is the calling thread alone. */
        public Builder workers(Workers workers) {
            this.workers = Objects.requireNonNull(workers, "workers");
            return this;
        }

        /** Returns the options, unless k is missing or they contradict each other. */
        public ClusterOptions build() {
            if (minK == 0 && minClusterSize == 0) {
                throw new IllegalArgumentException("k is not set; call k, kRange or minClusterSize");
            }
            if (criterion != null && !choosesK) {
                throw new IllegalArgumentException("choose " + criterion + " needs a range of k, such as 2..9");
            }
            if (distance.kernel().kind() == Kind.CUSTOM && (method == Method.EXACT || certify)) {
                throw new IllegalArgumentException("distance " + distance + " has no exact method"
                        + (method == Method.EXACT ? "; use method symdirect" : " to certify with; leave out certify")
                        + ", or use a built-in distance");
            }
            ClusterOptions options = new ClusterOptions(this);
            options.checkRestrictions();
            return options;
        }
    }
}
