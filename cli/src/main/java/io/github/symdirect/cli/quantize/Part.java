package io.github.symdirect.cli.quantize;

import io.github.symdirect.cli.input.array.ElementType;
import io.github.symdirect.cli.input.array.Entry;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** What a tensor is stored as, with the ending that this adds to its name. */
enum Part {
    VALUES(""),
    CODES(".codes"),
    CODEBOOK(".codebook"),
    SCALES(".scales");

    final String suffix;

    Part(String suffix) {
        this.suffix = suffix;
    }

    /** Returns the parts of a quantised tensor, with their types and shapes. */
    static Map<Part, Entry> of(Entry tensor, Scheme scheme) {
        if (scheme.dense) {
            return Map.of(VALUES, tensor);
        }
        Layout layout = new Layout(tensor.shape(), scheme);
        Map<Part, Entry> parts = new EnumMap<>(Part.class);
        parts.put(CODES, Entry.of(scheme.codeType(), tensor.shape()));
        parts.put(CODEBOOK, Entry.of(ElementType.FLOAT32, List.of(layout.codebooks, (long) scheme.k)));
        if (layout.groupSize > 0) {
            parts.put(SCALES, Entry.of(ElementType.FLOAT32, List.of(layout.rows, layout.groupsInRow)));
        }
        return parts;
    }
}
