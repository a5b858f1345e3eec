package io.github.symdirect.bench.paper;

import io.github.symdirect.bench.common.Goal;
import java.util.Arrays;
import java.util.Random;

/**
 * Yang's firefly algorithm, on the unit cube. In each generation every firefly moves towards each brighter one, by
 * β·exp(−γr²) of the way with β = γ = 1, plus a random step that shrinks. The paper gives no settings; a swarm that has
 * cooled without reaching the goal is replaced by a new one, so that a local minimum does not end the run.
 */
final class Firefly {
    private static final int SWARM = 20;
    private static final int GENERATIONS = 500;
    private static final double FIRST_STEP = 0.5;
    private static final double LAST_STEP = 1e-5;

    private final Goal goal;
    private final Random random;
    private final double[][] positions = new double[SWARM][];
    private final double[] values = new double[SWARM];

    Firefly(Goal goal, long seed) {
        this.goal = goal;
        random = new Random(seed);
    }

    /** Returns the evaluations up to the end of the generation that reaches the goal, or {@link Goal#NEVER}. */
    double evaluations(long budget) {
        for (long generation = 0; (generation + 1) * SWARM <= budget; generation++) {
            long age = generation % GENERATIONS;
            if (age == 0) {
                Arrays.setAll(positions, i -> random.doubles(goal.n()).toArray());
            } else {
                fly(FIRST_STEP * StrictMath.pow(LAST_STEP / FIRST_STEP, (double) age / GENERATIONS));
            }
            Arrays.setAll(values, i -> evaluate(positions[i]));
            if (Arrays.stream(values).anyMatch(goal::reachedBy)) {
                return (double) ((generation + 1) * SWARM);
            }
        }
        return Goal.NEVER;
    }

    private double evaluate(double[] position) {
        double[] x = new double[position.length];
        Arrays.setAll(x, i -> goal.lower() + position[i] * (goal.upper() - goal.lower()));
        return goal.f().applyAsDouble(x);
    }

    private void fly(double step) {
        double[][] before = Arrays.stream(positions).map(double[]::clone).toArray(double[][]::new);
        for (int i = 0; i < SWARM; i++) {
            for (int j = 0; j < SWARM; j++) {
                if (values[j] < values[i]) {
                    approach(positions[i], before[j], step);
                }
            }
        }
    }

    private void approach(double[] position, double[] brighter, double step) {
        double squaredDistance = 0;
        for (int i = 0; i < position.length; i++) {
            squaredDistance += (brighter[i] - position[i]) * (brighter[i] - position[i]);
        }
        double attraction = StrictMath.exp(-squaredDistance);
        for (int i = 0; i < position.length; i++) {
            double moved = position[i] + attraction * (brighter[i] - position[i]) + step * (random.nextDouble() - 0.5);
            position[i] = Math.max(0, Math.min(1, moved));
        }
    }
}
