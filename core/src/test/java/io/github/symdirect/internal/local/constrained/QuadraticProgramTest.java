package io.github.symdirect.internal.local.constrained;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.symdirect.internal.local.constrained.QuadraticProgram.Row;
import io.github.symdirect.internal.numeric.Vectors;
import java.util.Random;
import org.junit.jupiter.api.Test;

class QuadraticProgramTest {
    /** The conditions of Karush, Kuhn and Tucker prove the minimum of a convex problem. */
    @Test
    void meetsTheOptimalityConditionsOfRandomProblems() {
        for (int seed = 0; seed < 200; seed++) {
            Random random = new Random(seed);
            int n = 1 + random.nextInt(6);
            double[][] hessian = new double[n][n];
            double[] direction = random.doubles(n, -1, 1).toArray();
            for (int j = 0; j < n; j++) {
                hessian[j][j] = 0.1;
                Vectors.addScaled(hessian[j], direction[j], direction);
            }
            double[] gradient = random.doubles(n, -1, 1).toArray();
            QuadraticProgram program = new QuadraticProgram(hessian, gradient);
            Row[] rows = new Row[1 + random.nextInt(12)];
            double[][] normals = new double[rows.length][];
            double[] levels = random.doubles(rows.length, -1, 0).toArray();
            for (int i = 0; i < rows.length; i++) {
                normals[i] = random.doubles(n, -1, 1).toArray();
                rows[i] = program.add(normals[i], levels[i], 1e4);
            }
            double[] z = program.solve();
            double[] residual = Vectors.times(hessian, z);
            Vectors.addScaled(residual, 1, gradient);
            for (int i = 0; i < rows.length; i++) {
                double value = Vectors.dot(normals[i], z) + levels[i];
                assertTrue(value < 1e-9 && rows[i].multiplier() >= 0, "seed " + seed);
                assertEquals(0, value * rows[i].multiplier(), 1e-8, "seed " + seed);
                Vectors.addScaled(residual, rows[i].multiplier(), normals[i]);
            }
            assertArrayEquals(new double[n], residual, 1e-4, "seed " + seed);
        }
    }

    @Test
    void ofTwoContradictoryConstraintsTheCheaperIsViolated() {
        QuadraticProgram program = new QuadraticProgram(new double[][] {{1}}, new double[1]);
        Row atLeastOne = program.add(new double[] {-1}, 1, 1e4);
        program.add(new double[] {1}, -0.25, 1e8);
        assertEquals(0.25, program.solve()[0], 1e-9);
        assertTrue(atLeastOne.isViolated());
    }
}
