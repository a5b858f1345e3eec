package io.github.symdirect.cluster.internal.window;

import io.github.symdirect.cluster.internal.data.Kernel;
import io.github.symdirect.cluster.internal.data.Kernel.Kind;

/** Decides when rounds no longer help: after several rounds, and enough evaluations, with next to no gain. */
final class StallCriterion {
    private static final int IDLE_ROUNDS = 4;
    private static final double MIN_GAIN = 1e-6;
    /** With few clusters a round is only a few tries, and a near tie can hide the optimum from dozens of them. */
    private static final double IDLE_EVALUATIONS_PER_CLUSTER = 6000;
    /** With more clusters than this, one missed improvement weighs ever less. */
    private static final int ENOUGH_CLUSTERS = 40;

    private final int k;
    private final double idleEvaluations;
    private double objectiveAtLastGain = Double.POSITIVE_INFINITY;
    private long evaluationsAtLastGain;
    private int roundsSinceGain;

    StallCriterion(int k, int size, Kernel distance) {
        this.k = k;
        // These distances pass over a window's values for each try, which takes far longer.
        boolean slow = distance.kind() == Kind.CAPPED || distance.kind() == Kind.CUSTOM;
        double slowdown = slow ? 2 + size / 20_000.0 : 1;
        idleEvaluations = IDLE_EVALUATIONS_PER_CLUSTER * Math.min(k, ENOUGH_CLUSTERS) / slowdown;
    }

    /** Takes the state before each round, and returns whether to run it. */
    boolean allowsRound(double objective, long evaluations) {
        if (objective < objectiveAtLastGain * (1 - MIN_GAIN)) {
            objectiveAtLastGain = objective;
            evaluationsAtLastGain = evaluations;
            roundsSinceGain = 0;
        }
        boolean idle = roundsSinceGain >= IDLE_ROUNDS && evaluations - evaluationsAtLastGain >= idleEvaluations;
        roundsSinceGain++;
        return k > 1 && objective > 0 && !idle;
    }
}
