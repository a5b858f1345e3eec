package io.github.symdirect.bench.solutions;

import static io.github.symdirect.bench.solutions.ConstrainedProblem.withinBounds;

import io.github.symdirect.Symmetry;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Problems with constraints or integers. Those named g01 to g24 are from the CEC 2006 suite of Liang and others. */
public final class ConstrainedProblems {
    private ConstrainedProblems() {}

    /** Returns the problems. The seed chooses the data of those that have only integers. */
    public static List<ConstrainedProblem> all(int seed) {
        return List.of(
                withinBounds("g01", 13, -15, ConstrainedProblems::g01, 0, 100, 0, 100, 0, 100, 0, 1),
                withinBounds("g03", 10, -1.0005001, ConstrainedProblems::g03, 0, 1)
                        .with(Symmetry.full()),
                withinBounds("g06", 2, -6961.81388, ConstrainedProblems::g06, 13, 100, 0, 100),
                withinBounds("g07", 10, 24.3062091, ConstrainedProblems::g07, -10, 10),
                withinBounds("g08", 2, -0.095825, ConstrainedProblems::g08, 0, 10),
                withinBounds("g09", 7, 680.63006, ConstrainedProblems::g09, -10, 10),
                withinBounds("g24", 2, -5.50801327, ConstrainedProblems::g24, 0, 3, 0, 4),
                withinBounds("spring", 3, 0.012665233, ConstrainedProblems::spring, 0.05, 2, 0.25, 1.3, 2, 15),
                withinBounds("welded beam", 4, 1.724852, ConstrainedProblems::beam, 0.1, 2, 0.1, 10, 0.1, 10, 0.1, 2),
                packing(7, 0.535898385),
                packing(10, 0.421279544),
                withinBounds("pressure vessel", 4, 6059.714335, ConstrainedProblems::vessel, 1, 99, 1, 99, 10, 200)
                        .withIntegers(2),
                withinBounds("mixed Rastrigin", 6, 0, ConstrainedProblems::mixedRastrigin, -5, 6)
                        .withIntegers(3),
                withinBounds("gear train", 4, 0, ConstrainedProblems::gears, 12, 60 + seed)
                        .withIntegers(4),
                knapsack(20, new Random(seed)),
                changePoints(4, new Random(seed)),
                changePoints(10, new Random(seed)));
    }

    /** The three variables with wide bounds come first. */
    private static double[] g01(double[] x) {
        double[] values = new double[10];
        values[0] = -Arrays.stream(x).sum();
        for (int i = 3; i < 7; i++) {
            values[0] += 6 * x[i] - 5 * x[i] * x[i];
        }
        for (int i = 0; i < 3; i++) {
            int next = (i + 1) % 3;
            values[1 + i] = 2 * x[3 + i] + 2 * x[3 + next] + x[i] + x[next] - 10;
            values[4 + i] = x[i] - 8 * x[3 + i];
            values[7 + i] = x[i] - 2 * x[6 + 2 * i] - x[7 + 2 * i];
        }
        return values;
    }

    private static double[] g03(double[] x) {
        double h = Arrays.stream(x).map(t -> t * t).sum() - 1;
        return new double[] {-Arrays.stream(x).reduce(1e5, (a, b) -> a * b), h - 1e-4, -h - 1e-4};
    }

    private static double[] g06(double[] x) {
        double rest = square(x[1] - 5);
        return new double[] {
            Math.pow(x[0] - 10, 3) + Math.pow(x[1] - 20, 3),
            100 - square(x[0] - 5) - rest,
            square(x[0] - 6) + rest - 82.81
        };
    }

    private static double[] g07(double[] x) {
        double[] weights = {1, 4, 1, 2, 5, 7, 2, 1};
        double[] centers = {10, 5, 3, 1, 0, 11, 10, 7};
        double f = square(x[0]) + square(x[1]) + x[0] * x[1] - 14 * x[0] - 16 * x[1] + 45;
        for (int i = 0; i < weights.length; i++) {
            f += weights[i] * square(x[i + 2] - centers[i]);
        }
        return new double[] {
            f,
            4 * x[0] + 5 * x[1] - 3 * x[6] + 9 * x[7] - 105,
            10 * x[0] - 8 * x[1] - 17 * x[6] + 2 * x[7],
            -8 * x[0] + 2 * x[1] + 5 * x[8] - 2 * x[9] - 12,
            3 * square(x[0] - 2) + 4 * square(x[1] - 3) + 2 * square(x[2]) - 7 * x[3] - 120,
            5 * square(x[0]) + 8 * x[1] + square(x[2] - 6) - 2 * x[3] - 40,
            square(x[0]) + 2 * square(x[1] - 2) - 2 * x[0] * x[1] + 14 * x[4] - 6 * x[5],
            square(x[0] - 8) / 2 + 2 * square(x[1] - 4) + 3 * square(x[4]) - x[5] - 30,
            -3 * x[0] + 6 * x[1] + 12 * square(x[8] - 8) - 7 * x[9]
        };
    }

    private static double[] g08(double[] x) {
        double f = -Math.pow(Math.sin(2 * Math.PI * x[0]) / x[0], 3) * Math.sin(2 * Math.PI * x[1]) / (x[0] + x[1]);
        return new double[] {f, square(x[0]) - x[1] + 1, 1 - x[0] + square(x[1] - 4)};
    }

    private static double[] g09(double[] x) {
        double[] s = Arrays.stream(x).map(t -> t * t).toArray();
        double f = square(x[0] - 10) + 5 * square(x[1] - 12) + square(s[2]) + 3 * square(x[3] - 11);
        return new double[] {
            f + 10 * Math.pow(s[4], 3) + 7 * s[5] + square(s[6]) - 4 * x[5] * x[6] - 10 * x[5] - 8 * x[6],
            2 * s[0] + 3 * square(s[1]) + x[2] + 4 * s[3] + 5 * x[4] - 127,
            7 * x[0] + 3 * x[1] + 10 * s[2] + x[3] - x[4] - 282,
            23 * x[0] + s[1] + 6 * s[5] - 8 * x[6] - 196,
            4 * s[0] + s[1] - 3 * x[0] * x[1] + 2 * s[2] + 5 * x[5] - 11 * x[6]
        };
    }

    private static double[] g24(double[] x) {
        double t = x[0];
        return new double[] {-t - x[1], x[1] - 2 - 2 * square(t * (t - 2)), x[1] - 4 * square((t - 1) * (t - 3))};
    }

    /** The lightest coil spring, by the diameters of wire and coil and the number of turns. */
    private static double[] spring(double[] x) {
        double wire = x[0];
        double coil = x[1];
        double shear = (4 * coil * coil - wire * coil) / (12566 * Math.pow(wire, 3) * (coil - wire));
        return new double[] {
            (x[2] + 2) * coil * wire * wire,
            1 - Math.pow(coil, 3) * x[2] / (71785 * Math.pow(wire, 4)),
            shear + 1 / (5108 * wire * wire) - 1,
            1 - 140.45 * wire / (coil * coil * x[2]),
            (wire + coil) / 1.5 - 1
        };
    }

    /** The cheapest welded cantilever, by the weld's size and length and the bar's height and breadth, in inches. */
    private static double[] beam(double[] x) {
        double load = 6000;
        double span = 14;
        double arm = (x[0] + x[2]) / 2;
        double radius = Math.hypot(x[1] / 2, arm);
        double throat = Math.sqrt(2) * x[0] * x[1];
        double direct = load / throat;
        double twisting = load * (span + x[1] / 2) * radius / (2 * throat * (square(x[1]) / 12 + square(arm)));
        double shear = Math.sqrt(square(direct) + direct * twisting * x[1] / radius + square(twisting));
        double buckling = 4.013
                * 30e6
                * x[2]
                * Math.pow(x[3], 3)
                / 6
                / square(span)
                * (1 - x[2] / (2 * span) * Math.sqrt(30e6 / (4 * 12e6)));
        double bar = 0.04811 * x[2] * x[3] * (span + x[1]);
        return new double[] {
            1.10471 * square(x[0]) * x[1] + bar,
            shear - 13_600,
            6 * load * span / (x[3] * square(x[2])) - 30_000,
            x[0] - x[3],
            0.10471 * square(x[0]) + bar - 5,
            0.125 - x[0],
            4 * load * Math.pow(span / x[2], 3) / (30e6 * x[3]) - 0.25,
            load - buckling
        };
    }

    /** The two thicknesses are whole sixteenths of an inch. */
    private static double[] vessel(double[] x) {
        double shell = x[0] / 16;
        double r = x[2];
        double cost = shell * (0.6224 * r * x[3] + shell * (3.1661 * x[3] + 19.84 * r)) + 1.7781 * x[1] / 16 * r * r;
        double volume = Math.PI * r * r * (x[3] + 4 * r / 3);
        return new double[] {cost, 0.0193 * r - shell, 0.00954 * r - x[1] / 16, 1_296_000 - volume};
    }

    /** Each continuous variable has its minima at whole distances from half of an integer one. */
    private static double[] mixedRastrigin(double[] x) {
        double sum = 0;
        for (int i = 0; i < 3; i++) {
            double z = x[3 + i] - x[i] / 2;
            sum += square(x[i] - i) + z * z + 3 * (1 - Math.cos(2 * Math.PI * z));
        }
        return new double[] {sum};
    }

    /** Scaled so that an error of 1e-9 in the squared ratio counts as solved. */
    private static double[] gears(double[] x) {
        return new double[] {1e5 * square(1 / 6.931 - x[0] * x[1] / (x[2] * x[3]))};
    }

    /** The last variable is the least distance between the points, and each pair has a constraint. */
    private static ConstrainedProblem packing(int points, double distance) {
        int last = 2 * points;
        UnaryOperator<double[]> f = x -> {
            double[] values = new double[1 + points * (points - 1) / 2];
            values[0] = -x[last];
            for (int i = 0, next = 1; i < last; i += 2) {
                for (int j = 0; j < i; j += 2) {
                    values[next++] = x[last] - Math.sqrt(PointSets.squaredDistance(x, i, x, j, 2));
                }
            }
            return values;
        };
        return withinBounds("packing " + points, last + 1, -distance, f, 0, 1).with(Symmetry.blocks(points, 2));
    }

    /** Dynamic programming gives the optimum. */
    private static ConstrainedProblem knapsack(int items, Random random) {
        int[] weights = random.ints(items, 10, 100).toArray();
        int[] values = Arrays.stream(weights).map(w -> w + random.nextInt(40)).toArray();
        int capacity = Arrays.stream(weights).sum() / 2;
        int[] most = new int[capacity + 1];
        for (int item = 0; item < items; item++) {
            for (int left = capacity; left >= weights[item]; left--) {
                most[left] = Math.max(most[left], values[item] + most[left - weights[item]]);
            }
        }
        UnaryOperator<double[]> f = x -> new double[] {-total(values, x), total(weights, x) - capacity};
        return withinBounds("knapsack " + items, items, -most[capacity], f, 0, 1)
                .withIntegers(items);
    }

    /** A series without noise, so that the true changes leave no misfit. */
    private static ConstrainedProblem changePoints(int changes, Random random) {
        int length = 500;
        int[] times = random.ints(1, length).distinct().limit(changes).toArray();
        double[] sums = new double[length + 1];
        double[] squares = new double[length + 1];
        for (int t = 0; t < length; t++) {
            int now = t;
            double level =
                    (double) (Arrays.stream(times).filter(time -> time <= now).count() % 3);
            sums[t + 1] = sums[t] + level;
            squares[t + 1] = squares[t] + level * level;
        }
        UnaryOperator<double[]> f = x -> {
            double misfit = squares[length];
            for (int i = 0, end = length; i <= changes; i++) {
                int start = i < changes ? (int) x[i] : 0;
                misfit -= square(sums[end] - sums[start]) / Math.max(1, end - start);
                end = start;
            }
            return new double[] {misfit};
        };
        return withinBounds("change points " + changes, changes, 0, f, 1, length - 1)
                .with(Symmetry.full())
                .withIntegers(changes);
    }

    private static double total(int[] amounts, double[] x) {
        return IntStream.range(0, x.length).mapToDouble(i -> amounts[i] * x[i]).sum();
    }

    private static double square(double x) {
        return x * x;
    }
}
