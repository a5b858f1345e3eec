package io.github.symdirect;

/**
 * The entry point for minimising.
 *
 * <pre>{@code
 * Problem problem = Problem.symmetric(3, 0, 1, x -> Math.pow(x[0] + x[1] + x[2] - 1, 2));
 * Result result = SymDirect.minimize(problem);
 * }</pre>
 *
 * <p>Any number of solves can run at once, on the same problem, options and workers.
 */
public final class SymDirect {
    private static final Options DEFAULTS = Options.builder().build();

    private SymDirect() {}

    /** Minimises with the default options: on the calling thread, for 100,000 evaluations. */
    public static Result minimize(Problem problem) {
        return minimize(problem, DEFAULTS);
    }

    /**
     * Minimises until a stop in {@code options} is met. Interrupting the calling thread returns the best point so far
     * and leaves the interrupt set. No evaluation is still running when this method returns or throws.
     *
     * @throws ObjectiveException if the objective throws
     * @throws IllegalArgumentException if the start point or the checkpoint does not fit the problem
     * @throws java.io.UncheckedIOException if the checkpoint cannot be read or written
     */
    public static Result minimize(Problem problem, Options options) {
        problem.domain.checkStart(options.start);
        try (Checkpoint checkpoint = Checkpoint.open(problem, options);
                MemoryAllowance memory = new MemoryAllowance(options.memoryLimit)) {
            return new Search(problem, options, checkpoint, memory).run();
        }
    }
}
