package io.github.symdirect.bench.solutions;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;

/**
 * A differentiable GKLS function (Gaviano, Kvasov, Lera and Sergeyev, 2003): a paraboloid on [−1, 1]ⁿ in which cubics
 * replace nine balls, the <em>wells</em>. Nothing outside a well shows where it is. The functions follow the authors'
 * definition, but the random numbers are Java's, so they are not the authors' own hundred.
 */
final class Gkls implements ToDoubleFunction<double[]> {
    /**
     * A class of functions.
     *
     * @param distance from the paraboloid's vertex to the global minimiser
     * @param radius of the global minimiser's well
     * @param accuracy the share of the domain around the global minimiser in which a point solves a function
     */
    record Family(int n, double distance, double radius, double accuracy) {}

    /** The eight classes on which DIRECT methods are usually compared. */
    static final List<Family> FAMILIES = List.of(
            new Family(2, 0.9, 0.2, 1e-4),
            new Family(2, 0.9, 0.1, 1e-4),
            new Family(3, 0.66, 0.2, 1e-6),
            new Family(3, 0.9, 0.2, 1e-6),
            new Family(4, 0.66, 0.2, 1e-6),
            new Family(4, 0.9, 0.2, 1e-6),
            new Family(5, 0.66, 0.3, 1e-7),
            new Family(5, 0.66, 0.2, 1e-7));

    static final double MIN_VALUE = -1;

    private static final int MINIMA = 10;
    private static final int VERTEX = 0;
    private static final int GLOBAL = 1;

    /** Keeps the other wells from touching. */
    private static final double SHRINKING = 0.99;

    private final Family family;
    private final double[][] minimisers = new double[MINIMA][];
    private final double[] radii = new double[MINIMA];
    private final double[] values = new double[MINIMA];

    /** Makes the function of a class that has this number. */
    Gkls(Family family, int number) {
        this.family = family;
        Random random = new Random(1_000_003L * number + family.n());
        minimisers[VERTEX] = anywhere(random);
        minimisers[GLOBAL] = globalMinimiser(random);
        for (int i = GLOBAL + 1; i < MINIMA; i++) {
            do {
                minimisers[i] = anywhere(random);
            } while (distance(i, GLOBAL) < 2 * family.radius());
        }
        setRadii();
        values[GLOBAL] = MIN_VALUE;
        for (int i = GLOBAL + 1; i < MINIMA; i++) {
            double lowestOnRim = Math.pow(distance(i, VERTEX) - radii[i], 2);
            double draw = random.nextDouble();
            values[i] = lowestOnRim - Math.min((1 + draw) * radii[i], draw * (lowestOnRim - MIN_VALUE));
        }
    }

    @Override
    public double applyAsDouble(double[] x) {
        for (int i = GLOBAL; i < MINIMA; i++) {
            double squared = squaredDistance(x, minimisers[i]);
            if (squared < radii[i] * radii[i]) {
                return inWell(i, x, Math.sqrt(squared));
            }
        }
        return squaredDistance(x, minimisers[VERTEX]);
    }

    double[] minimiser() {
        return minimisers[GLOBAL].clone();
    }

    boolean isSolvedAt(double[] x) {
        double reach = 2 * Math.pow(family.accuracy(), 1.0 / family.n());
        for (int j = 0; j < x.length; j++) {
            if (Math.abs(x[j] - minimisers[GLOBAL][j]) > reach) {
                return false;
            }
        }
        return true;
    }

    /** On each ray from the minimiser, the cubic that starts level and meets the paraboloid with its slope. */
    private double inWell(int i, double[] x, double r) {
        double towardsVertex = 0;
        for (int j = 0; r > 0 && j < x.length; j++) {
            towardsVertex += (x[j] - minimisers[i][j]) / r * (minimisers[VERTEX][j] - minimisers[i][j]);
        }
        double depth = squaredDistance(minimisers[VERTEX], minimisers[i]) - values[i];
        double t = r / radii[i];
        return values[i] + r * r + depth * t * t * (3 - 2 * t) - 2 * towardsVertex * r * t * (2 - t);
    }

    private double[] anywhere(Random random) {
        return random.doubles(family.n(), -1, 1).toArray();
    }

    /** The direction has uniform spherical angles. A coordinate that would leave the domain goes the other way. */
    private double[] globalMinimiser(Random random) {
        double[] point = minimisers[VERTEX].clone();
        double rest = family.distance();
        for (int j = 0; j < point.length; j++) {
            double angle = j == point.length - 1 ? 0 : (j == 0 ? 1 : 2) * Math.PI * random.nextDouble();
            double offset = rest * Math.cos(angle);
            point[j] += Math.abs(point[j] + offset) < 1 ? offset : -offset;
            rest *= Math.sin(angle);
        }
        return point;
    }

    /** Each ball starts at half the way to the nearest minimiser, and then in turn grows until it meets another. */
    private void setRadii() {
        double[] none = new double[MINIMA];
        Arrays.setAll(radii, i -> i == GLOBAL ? family.radius() : room(i, none) / 2);
        for (int i = 0; i < MINIMA; i++) {
            radii[i] = i == GLOBAL ? radii[i] : Math.max(radii[i], room(i, radii));
        }
        Arrays.setAll(radii, i -> i == GLOBAL ? radii[i] : SHRINKING * radii[i]);
    }

    /** Returns the distance from a minimiser to the nearest of the balls around the others. */
    private double room(int i, double[] balls) {
        double room = Double.POSITIVE_INFINITY;
        for (int other = 0; other < MINIMA; other++) {
            room = other == i ? room : Math.min(room, distance(i, other) - balls[other]);
        }
        return room;
    }

    private double distance(int one, int other) {
        return Math.sqrt(squaredDistance(minimisers[one], minimisers[other]));
    }

    private static double squaredDistance(double[] x, double[] y) {
        return PointSets.squaredDistance(x, 0, y, 0, x.length);
    }
}
