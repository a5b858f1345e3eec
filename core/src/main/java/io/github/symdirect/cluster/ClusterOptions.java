package io.github.symdirect.cluster;

import io.github.symdirect.Workers;
import java.time.Duration;
import java.util.Objects;

/** How to cluster. Immutable, so one instance can serve many solves at once. */
public final class ClusterOptions {
    final int minK;
    final int maxK;
    final boolean choosesK;
    final Distance distance;
    /** Never {@link Method#AUTO}. */
    final Method method;

    final boolean certify;
    final long maxEvaluations;
    final long timeLimitNanos;
    final Workers workers;

    private ClusterOptions(Builder builder) {
        minK = builder.minK;
        maxK = builder.maxK;
        choosesK = builder.choosesK;
        distance = builder.distance;
        method = builder.method != Method.SYMDIRECT && distance.hasExactMethod() ? Method.EXACT : Method.SYMDIRECT;
        certify = builder.certify;
        maxEvaluations = builder.maxEvaluations;
        timeLimitNanos = builder.timeLimitNanos;
        workers = builder.workers;
    }

    /** Returns a builder, which needs {@link Builder#k} or {@link Builder#kRange}. */
    public static Builder builder() {
        return new Builder();
    }

    /** Collects options. Each method throws {@link IllegalArgumentException} for a value out of range. */
    public static final class Builder {
        private static final Duration FOREVER = Duration.ofNanos(Long.MAX_VALUE);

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
         * Solves every k from {@code min} to {@code max}, both included, and keeps the one of highest {@linkplain
         * Candidate#bic() BIC}. The range ends early at the number of distinct values.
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

        /** Returns the options, unless k is missing or they need an exact method that the distance lacks. */
        public ClusterOptions build() {
            if (minK == 0) {
                throw new IllegalArgumentException("k is not set; call k or kRange");
            }
            if (!distance.hasExactMethod() && (method == Method.EXACT || certify)) {
                throw new IllegalArgumentException("distance " + distance + " has no exact method"
                        + (method == Method.EXACT ? "; use method symdirect" : " to certify with; leave out certify")
                        + ", or use one of the distances l2, l1, kl and itakura-saito");
            }
            return new ClusterOptions(this);
        }
    }
}
