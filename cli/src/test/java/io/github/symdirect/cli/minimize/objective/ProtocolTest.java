package io.github.symdirect.cli.minimize.objective;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProtocolTest {
    @ParameterizedTest
    @CsvSource({
        "'  -1.5\r', -1.5",
        "+.5, 0.5",
        "3., 3",
        "1E-3, 0.001",
        "0.25D+02, 25",
        "nan, NaN",
        "-NaN, NaN",
        "-nan(ind), NaN",
        "INF, Infinity",
        "+Infinity, Infinity",
        "-Inf, -Infinity",
        "1e999, Infinity"
    })
    void readsNumbersAsLanguagesPrintThem(String answer, double value) throws Exception {
        assertEquals(value, Protocol.parse(answer, 0)[0]);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "1 2", "1,5", "1f", "1d", "[1] 3", "0x10", "None", "nanny", "1e", "."})
    void refusesAnythingElse(String answer) {
        assertThrows(Protocol.Violation.class, () -> Protocol.parse(answer, 0));
    }

    @Test
    void pointsReadBackExactly() throws Exception {
        long seed = 7;
        double[] point = new Random(seed)
                .longs(2000)
                .mapToDouble(Double::longBitsToDouble)
                .filter(Double::isFinite)
                .toArray();
        String[] words = Protocol.line(point).split(" ");
        double[] read = new double[words.length];
        for (int i = 0; i < words.length; i++) {
            read[i] = Protocol.parse(words[i], 0)[0];
        }
        assertArrayEquals(point, read, "seed " + seed);
    }
}
