package io.github.symdirect.cli.input.array;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;

/** A file of named arrays. */
interface Archive extends Closeable {
    /** Returns the names, in the file's order. */
    List<String> names();

    /** Returns an array's type and shape, for a person to choose by. */
    String describe(String name) throws IOException;

    /** Returns an array, which stays open when the archive is closed. */
    Tensor open(String name) throws IOException;

    @Override
    default void close() throws IOException {}
}
