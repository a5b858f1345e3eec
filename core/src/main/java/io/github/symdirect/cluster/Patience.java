package io.github.symdirect.cluster;

/** Decides when rounds no longer help: after several rounds, and enough evaluations, with next to no gain. */
final class Patience {
    private static final int IDLE_ROUNDS = 4;
    private static final double LEAST_GAIN = 1e-6;
    private static final double MOST_IDLE_EVALUATIONS = 50_000;

    private final int k;
    private final double idleEvaluations;
    private double objectiveAtLastGain = Double.POSITIVE_INFINITY;
    private long evaluationsAtLastGain;
    private int roundsSinceGain;

    Patience(int k, int size) {
        this.k = k;
        // With few clusters a round is only a few tries, and the optimum hides among more rivals as k and size grow.
        double wanted = 600 * Math.pow(3, Math.max(0, k - 3)) * Math.max(1, size / 100.0);
        idleEvaluations = Math.min(wanted, MOST_IDLE_EVALUATIONS);
    }

    /** Takes the state before each round, and returns whether to run it. */
    boolean lasts(double objective, long evaluations) {
        if (objective < objectiveAtLastGain * (1 - LEAST_GAIN)) {
            objectiveAtLastGain = objective;
            evaluationsAtLastGain = evaluations;
            roundsSinceGain = 0;
        }
        boolean idle = roundsSinceGain++ >= IDLE_ROUNDS && evaluations - evaluationsAtLastGain >= idleEvaluations;
        return k > 1 && objective > 0 && !idle;
    }
}
