package io.github.symdirect.cli.input.array;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.ByteBuffer;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ElementTypeTest {
    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.MATCH_ALL, names = "B?FLOAT(8|16).*")
    void encodingTakesTheNearestFiniteElement(ElementType type) {
        float[] table = type.table();
        double[] elements = IntStream.range(0, table.length)
                .mapToDouble(bits -> table[bits] + 0.0)
                .filter(Double::isFinite)
                .sorted()
                .distinct()
                .toArray();
        for (int i = 1; i < elements.length; i++) {
            double middle = (elements[i - 1] + elements[i]) / 2;
            assertEquals(elements[i], stored(type, elements[i]));
            assertEquals(elements[i], stored(type, Math.nextUp(middle)));
            assertEquals(elements[i - 1], stored(type, Math.nextDown(middle)));
        }
        assertEquals(elements[0], stored(type, -1e70));
        assertEquals(elements[elements.length - 1], stored(type, 1e70));
    }

    private static double stored(ElementType type, double value) {
        double[] values = {value, 0};
        ByteBuffer bytes = ByteBuffer.allocate(type.bytes);
        type.encode(values, 1, bytes);
        type.decoder().decode(bytes.flip(), values, 1, 1);
        assertEquals(values[0], values[1]);
        return values[0] + 0.0;
    }
}
