package io.github.symdirect.cli.input.format.array;

import java.io.IOException;
import java.util.List;
import java.util.Map;

/** A file of named arrays. */
public interface Archive {
    /** Returns the names, in the file's order. */
    List<String> names();

    Entry entry(String name) throws IOException;

    /**
     * Returns an array. If its type cannot be read, its elements are
     * unsigned integers that hold its bytes.
     */
    Tensor openStored(String name) throws IOException;

    /** Does the same for an array of numbers, and refuses any other. */
    default Tensor open(String name) throws IOException {
        entry(name).checkNumeric();
        return openStored(name);
    }

    /** Returns the texts that the file keeps beside its arrays. */
    default Map<String, String> metadata() {
        return Map.of();
    }
}
