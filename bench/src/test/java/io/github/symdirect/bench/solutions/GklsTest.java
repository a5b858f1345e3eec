package io.github.symdirect.bench.solutions;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.symdirect.Options;
import io.github.symdirect.Preset;
import java.util.Random;
import org.junit.jupiter.api.Test;

class GklsTest {
    @Test
    void theFunctionsAreSmoothAndLeastAtTheirMinimiser() {
        Random random = new Random(1);
        for (Gkls.Family family : Gkls.FAMILIES) {
            Gkls f = new Gkls(family, 7);
            assertEquals(Gkls.MIN_VALUE, f.applyAsDouble(f.minimiser()));
            // A line from the minimiser leaves its well, and mostly crosses others.
            for (int line = 0; line < 5; line++) {
                double[] x = f.minimiser();
                double[] step = random.doubles(x.length, -1e-4, 1e-4).toArray();
                double value = Gkls.MIN_VALUE;
                double rise = 0;
                for (int steps = 0; steps < 20_000; steps++) {
                    for (int j = 0; j < x.length; j++) {
                        x[j] += step[j];
                    }
                    double next = f.applyAsDouble(x);
                    assertTrue(next > Gkls.MIN_VALUE, family::toString);
                    assertEquals(rise, next - value, 5e-5, family::toString);
                    rise = next - value;
                    value = next;
                }
            }
        }
    }

    @Test
    void theDefaultPresetNeedsFewerEvaluationsThanDirect() {
        for (Gkls.Family family : Gkls.FAMILIES.subList(1, 5)) {
            double ours = GklsTable.meanEvaluations(family, 1, Options.builder());
            double direct =
                    GklsTable.meanEvaluations(family, 1, Options.builder().preset(Preset.JONES));
            assertTrue(ours < 0.8 * direct, family + ": " + ours + " against " + direct);
        }
    }
}
