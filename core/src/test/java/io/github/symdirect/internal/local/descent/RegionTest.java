package io.github.symdirect.internal.local.descent;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.symdirect.internal.geometry.Domain;
import io.github.symdirect.internal.numeric.Vectors;
import io.github.symdirect.internal.sample.Step;
import io.github.symdirect.internal.sample.Variables;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The parts of a descent that must respect the bounds and the order, each against something simpler. */
class RegionTest {
    private static final int N = 6;

    private static Region cube(int n, boolean ordered) {
        double[] lower = new double[n];
        double[] upper = new double[n];
        Arrays.fill(lower, -1);
        Arrays.fill(upper, 1);
        return new Region(
                new Variables(ordered ? Domain.fullySymmetric(lower, upper) : Domain.withBlocks(lower, upper, 0, 0)));
    }

    @Test
    void aMoveEndsAtTheNearestDescendingPoint() {
        Random random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            double[] wanted = random.doubles(N, -1.5, 1.5).toArray();
            double[] moved = new double[N];
            cube(N, true).move(new double[N], 1, wanted, moved);
            for (int i = 0; i < N; i++) {
                // The min-max formula of isotonic regression.
                double least = Double.POSITIVE_INFINITY;
                for (int from = 0; from <= i; from++) {
                    double most = Double.NEGATIVE_INFINITY;
                    for (int to = i + 1; to <= N; to++) {
                        most = Math.max(most, Arrays.stream(wanted, from, to).sum() / (to - from));
                    }
                    least = Math.min(least, most);
                }
                assertEquals(Math.max(-1, Math.min(1, least)), moved[i], 1e-12, "trial " + trial);
            }
        }
    }

    @Test
    void differencesGiveEachRankItsOwnSlopeAtTiesAndBounds() {
        double[] slopes = {3, -1, 4, 1, -5, 9};
        ToDoubleFunction<double[]> f = x -> {
            assertTrue(IntStream.range(1, N).allMatch(i -> x[i - 1] >= x[i]) && x[0] <= 1 && x[N - 1] >= -1);
            return Vectors.dot(slopes, x);
        };
        double[] point = {1, 1, 0.2, 0.2, -1, -1};
        for (boolean central : new boolean[] {false, true}) {
            FiniteDifferences differences = new FiniteDifferences(cube(N, true));
            Step step = differences.measure(new Iterate(point, f.applyAsDouble(point)), 1e-6, central, () -> Step.END);
            double[] values = new double[step.size()];
            Arrays.setAll(values, index -> {
                double[] x = new double[N];
                step.points().pointOf(index, x);
                return f.applyAsDouble(x);
            });
            assertEquals(Step.END, step.next().apply(values, List.of()));
            assertArrayEquals(slopes, differences.gradient, 1e-6);
        }
    }

    @Test
    void noPointOfAGridBeatsTheStepOfTheCuttingPlanes() {
        Random random = new Random(2);
        for (int trial = 0; trial < 50; trial++) {
            double[] at = random.doubles(2, -1, 1).toArray();
            Iterate center = new Iterate(at, 0);
            CuttingPlanes model = new CuttingPlanes(cube(2, false), 1);
            double[][] gradients = new double[5][];
            double[] heights = random.doubles(gradients.length, -0.3, 0).toArray();
            heights[0] = 0;
            for (int i = 0; i < gradients.length; i++) {
                double angle = 1.2 * i + 0.5 * random.nextDouble() + trial;
                gradients[i] = new double[] {Math.cos(angle), Math.sin(angle)};
                model.add(new Iterate(at, heights[i]), gradients[i], center);
            }
            double t = 0.1 + 3 * random.nextDouble();
            ToDoubleFunction<double[]> cost = step -> Vectors.dot(step, step) / (2 * t)
                    + IntStream.range(0, gradients.length)
                            .mapToDouble(i -> heights[i] + Vectors.dot(gradients[i], step))
                            .max()
                            .orElseThrow();
            double[] step = model.step(center, t);
            assertTrue(Math.abs(at[0] + step[0]) < 1.001 && Math.abs(at[1] + step[1]) < 1.001, "trial " + trial);
            for (int cell = 0; cell < 41 * 41; cell++) {
                double[] other = {Math.floorDiv(cell, 41) / 20.0 - 1 - at[0], cell % 41 / 20.0 - 1 - at[1]};
                assertTrue(cost.applyAsDouble(step) < cost.applyAsDouble(other) + 1e-3, "trial " + trial);
            }
        }
    }
}
