package io.github.symdirect.bench.solutions;

import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/** Problems that arrange points: energies of pairs, and packings. Greatest distances and areas are negated. */
final class PointSets {
    private static final double[] SPHERE = {0, Math.PI, 0, 2 * Math.PI};

    private PointSets() {}

    /** Unit charges on the sphere, with two angles each. */
    static KnownProblem thomson(int count, double best) {
        return onSphere("Thomson " + count, count, p -> energy(p, 3, squared -> 1 / Math.sqrt(squared)), best);
    }

    /** Fekete points on the sphere, which have the least logarithmic energy. */
    static KnownProblem logEnergy(int count, double best) {
        return onSphere("log energy " + count, count, p -> energy(p, 3, squared -> -Math.log(squared) / 2), best);
    }

    /** The Riesz energy with exponent 2 in the unit square. */
    static KnownProblem riesz(int count, double best) {
        return KnownProblem.ofBlocks(
                "Riesz in a square " + count, count, x -> energy(x, 2, squared -> 1 / squared), best, 0, 1, 0, 1);
    }

    /** Points on the sphere with the greatest least distance; the best known is given as an angle in degrees. */
    static KnownProblem tammes(int count, double degrees) {
        double chord = 2 * Math.sin(Math.toRadians(degrees) / 2);
        return onSphere("Tammes " + count, count, p -> -leastDistance(p, 3), -chord);
    }

    static KnownProblem lennardJones(int count, double best) {
        return atoms("Lennard-Jones " + count, count, best, squared -> {
            double sixth = 1 / (squared * squared * squared);
            return 4 * sixth * (sixth - 1);
        });
    }

    /** Morse's potential with range parameter 6. */
    static KnownProblem morse(int count, double best) {
        return atoms("Morse " + count, count, best, squared -> {
            double decay = Math.exp(6 * (1 - Math.sqrt(squared)));
            return decay * (decay - 2);
        });
    }

    /** Points in the unit square with the greatest least distance. */
    static KnownProblem packing(int count, double distance) {
        return KnownProblem.ofBlocks("packing " + count, count, x -> -leastDistance(x, 2), -distance, 0, 1, 0, 1);
    }

    /** Points in the unit square whose smallest triangle is largest. */
    static KnownProblem heilbronn(int count, double area) {
        return KnownProblem.ofBlocks("Heilbronn " + count, count, x -> -leastArea(x), -area, 0, 1, 0, 1);
    }

    static double squaredDistance(double[] left, int leftStart, double[] right, int rightStart, int size) {
        double sum = 0;
        for (int i = 0; i < size; i++) {
            double difference = left[leftStart + i] - right[rightStart + i];
            sum += difference * difference;
        }
        return sum;
    }

    private static KnownProblem atoms(String name, int count, double best, DoubleUnaryOperator potential) {
        return KnownProblem.ofBlocks(name, count, x -> energy(x, 3, potential), best, -2, 2, -2, 2, -2, 2);
    }

    private static KnownProblem onSphere(String name, int count, ToDoubleFunction<double[]> ofPoints, double best) {
        return KnownProblem.ofBlocks(name, count, angles -> ofPoints.applyAsDouble(cartesian(angles)), best, SPHERE);
    }

    private static double[] cartesian(double[] angles) {
        double[] points = new double[angles.length / 2 * 3];
        for (int i = 0; i < angles.length / 2; i++) {
            double radius = Math.sin(angles[2 * i]);
            points[3 * i] = radius * Math.cos(angles[2 * i + 1]);
            points[3 * i + 1] = radius * Math.sin(angles[2 * i + 1]);
            points[3 * i + 2] = Math.cos(angles[2 * i]);
        }
        return points;
    }

    private static double energy(double[] points, int size, DoubleUnaryOperator ofSquaredDistance) {
        double sum = 0;
        for (int i = 0; i < points.length; i += size) {
            for (int j = 0; j < i; j += size) {
                sum += ofSquaredDistance.applyAsDouble(squaredDistance(points, i, points, j, size));
            }
        }
        return sum;
    }

    private static double leastDistance(double[] points, int size) {
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < points.length; i += size) {
            for (int j = 0; j < i; j += size) {
                double squared = squaredDistance(points, i, points, j, size);
                least = squared < least ? squared : least;
            }
        }
        return Math.sqrt(least);
    }

    private static double leastArea(double[] x) {
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < x.length; i += 2) {
            for (int j = 0; j < i; j += 2) {
                for (int k = 0; k < j; k += 2) {
                    double cross = (x[j] - x[i]) * (x[k + 1] - x[i + 1]) - (x[k] - x[i]) * (x[j + 1] - x[i + 1]);
                    least = Math.min(least, Math.abs(cross) / 2);
                }
            }
        }
        return least;
    }
}
