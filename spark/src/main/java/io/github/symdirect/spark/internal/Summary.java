package io.github.symdirect.spark.internal;

import java.io.Serializable;

/**
 * The aggregate that one pass over the rows computes. Its size does not depend on the number of rows, and what it reports does not
 * depend on their order or on how they were split and merged. Summaries are sent with Java's serialiser or Kryo, which
 * cannot write records.
 */
public interface Summary<S extends Summary<S>> extends Serializable {
    /** Makes an empty summary on an executor. */
    @FunctionalInterface
    interface Factory<S> extends Serializable {
        S create();
    }

    void add(Chunk rows);

    /** Takes in the rows of another summary from the same factory. */
    void merge(S other);
}
