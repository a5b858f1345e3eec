package io.github.symdirect.bench.targets;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.github.symdirect.bench.common.Markdown;
import io.github.symdirect.bench.common.Series;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class VerdictTest {
    @Test
    void aFloorIsOnTheGainAndACeilingOnTheCost() {
        Series ours = Series.of(1, 2, 4);
        Series reference = Series.of(8, 8, 8);
        assertEquals(
                "| x | 2 (1 to 4) | 8 (8 to 8) | 4 (2 to 8) | ≥ 4 | met |", row(ours, reference, Target.atLeast(4)));
        assertEquals("| x | 2 | 8 | 4 | ≥ 5 | **missed** |", row(Series.of(2), Series.of(8), Target.atLeast(5)));
        assertEquals("| x | 3 | 2 | 1.5 | ≤ 2 | met |", row(Series.of(3), Series.of(2), Target.atMost(2)));
        assertEquals("| x | 5 | 2 | 2.5 | ≤ 2 | **missed** |", row(Series.of(5), Series.of(2), Target.atMost(2)));
    }

    @Test
    void aMissingReferenceGivesNoVerdict() {
        assertEquals(
                "| x | 3 | n/a | n/a | ≥ 10 | not measured |",
                row(Series.of(3), Series.of(Double.NaN), Target.atLeast(10)));
    }

    @Test
    void readsTheSecondsOfTheCommandLine() {
        assertEquals(2.5e-6, ClusteringRows.solveSeconds("{\"k\":3,\"seconds\":{\"read\":1,\"solve\":2.5e-6}}"));
        assertThrows(IllegalStateException.class, () -> ClusteringRows.solveSeconds("{}"));
    }

    private static String row(Series ours, Series reference, Target target) {
        StringWriter text = new StringWriter();
        new Session(new Markdown(new PrintWriter(text)), 1, 1, Path.of("")).row("x", ours, reference, target);
        return text.toString().strip();
    }
}
