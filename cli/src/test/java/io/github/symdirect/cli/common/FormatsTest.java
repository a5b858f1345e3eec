package io.github.symdirect.cli.common;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine.TypeConversionException;

class FormatsTest {
    @Test
    void numbersAreShortAndReadBackExactly() {
        assertEquals(
                List.of("18923", "0.1", "2e23", "-3.4e38", "1e-7", "0"),
                DoubleStream.of(18923, 0.1, 2e23, -3.4e38, 1e-7, -0.0)
                        .mapToObj(Numbers::exact)
                        .toList());
        new Random(1)
                .longs(5000)
                .mapToDouble(Double::longBitsToDouble)
                .filter(Double::isFinite)
                .forEach(value -> assertEquals(value, Double.parseDouble(Numbers.exact(value))));
    }

    @Test
    void jsonEscapesTextAndHasNoInfinity() {
        assertEquals(
                "{\"a\\\"\":[1.5,null,\"\\n\"]}",
                Json.line(Map.of("a\"", List.of(1.5, Double.POSITIVE_INFINITY, "\n"))));
    }

    @ParameterizedTest
    @CsvSource({"30s, PT30S", "500ms, PT0.5S", "1.5h, PT1H30M", "1h30m, PT1H30M", "2, PT2S"})
    void readsTimes(String text, Duration expected) {
        assertEquals(expected, new DurationConverter().convert(text));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "0s", "-1s", "5x", "1h30"})
    void refusesOtherTimes(String text) {
        assertThrows(TypeConversionException.class, () -> new DurationConverter().convert(text));
    }

    @Test
    void aLackOfMemorySaysHowToRaiseTheHeap() {
        assertTrue(Failures.describe(new OutOfMemoryError()).contains("JAVA_OPTS=-Xmx"));
    }
}
