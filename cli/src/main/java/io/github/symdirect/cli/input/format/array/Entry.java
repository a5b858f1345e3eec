package io.github.symdirect.cli.input.format.array;

import io.github.symdirect.cli.common.Wording;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What an archive says of one array, in the terms of safetensors.
 *
 * @param dtype the name of its type, which need not be one that can be read
 */
public record Entry(String dtype, List<Long> shape, long bytes) {
    public static Entry of(ElementType type, List<Long> shape) {
        return new Entry(type.dtype(), shape, size(shape) * type.bytes);
    }

    /** Returns the type of its elements, or null if they cannot be read as numbers. */
    public @Nullable ElementType type() {
        return ElementType.ofDtype(dtype);
    }

    /** Returns a shape as Python writes it. */
    public static String describe(List<Long> shape) {
        return shape.stream()
                .map(String::valueOf)
                .collect(Collectors.joining(", ", "(", shape.size() == 1 ? ",)" : ")"));
    }

    static long size(List<Long> shape) {
        return shape.stream().reduce(1L, (a, b) -> a * b);
    }

    /** Refuses an array whose elements cannot be read as numbers. */
    void checkNumeric() {
        if (type() == null) {
            String kind = switch (dtype) {
                case "BOOL" -> "which are truth values and not numbers";
                case "C64", "C128" -> "which are complex numbers";
                case "F4", "F6_E2M3", "F6_E3M2" -> "floats of fewer than 8 bits, which cannot be read";
                default -> "which this version does not know";
            };
            throw new IllegalArgumentException(
                    "it holds values of type " + Wording.quote(dtype) + ", " + kind + "; save it as float32");
        }
    }

    @Override
    public String toString() {
        ElementType type = type();
        return (type == null ? Wording.quote(dtype) : type.toString()) + " " + describe(shape);
    }
}
