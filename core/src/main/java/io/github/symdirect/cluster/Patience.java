package io.github.symdirect.cluster;

/** Decides when rounds no longer help: after several rounds, and enough evaluations, with next to no gain. */
final class Patience {
    private static final int IDLE_ROUNDS = 4;
    private static final double LEAST_GAIN = 1e-6;
    /** For three clusters of a hundred values. With few clusters a round is only a few tries. */
    private static final double LEAST_IDLE_EVALUATIONS = 740;

    private static final double IDLE_EVALUATIONS_PER_CLUSTER = 6000;
    /** With more clusters than this, one missed improvement weighs ever less. */
    private static final int ENOUGH_CLUSTERS = 40;

    private final int k;
    private final double leastIdle;
    private final double mostIdle;
    private double objectiveAtLastGain = Double.POSITIVE_INFINITY;
    private long evaluationsAtLastGain;
    private int roundsSinceGain;

    Patience(int k, int size, Distance distance) {
        this.k = k;
        // The optimum hides among more rivals as k and the size grow.
        leastIdle = LEAST_IDLE_EVALUATIONS * Math.pow(3, Math.max(0, k - 3)) * Math.max(1, size * (size / 1e4));
        // These distances pass over a window's values for each try, which takes far longer.
        boolean slow = distance.kind() == Distance.Kind.CAPPED || distance.kind() == Distance.Kind.CUSTOM;
        double slowdown = slow ? 2 + size / 20_000.0 : 1;
        mostIdle = IDLE_EVALUATIONS_PER_CLUSTER * Math.min(k, ENOUGH_CLUSTERS) / slowdown;
    }

    /** Takes the state before each round, and returns whether to run it. */
    boolean lasts(double objective, long evaluations) {
        if (objective < objectiveAtLastGain * (1 - LEAST_GAIN)) {
            objectiveAtLastGain = objective;
            evaluationsAtLastGain = evaluations;
            roundsSinceGain = 0;
        }
        // A gain that was long in coming shows a hard problem.
        double wanted = Math.min(Math.max(leastIdle, 6.0 * evaluationsAtLastGain), mostIdle);
        boolean idle = roundsSinceGain >= IDLE_ROUNDS && evaluations - evaluationsAtLastGain >= wanted;
        roundsSinceGain++;
        return k > 1 && objective > 0 && !idle;
    }
}
