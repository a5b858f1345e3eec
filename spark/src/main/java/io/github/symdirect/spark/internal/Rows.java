package io.github.symdirect.spark.internal;

/** Weighted values that can be read any number of times. */
public interface Rows {
    /** Reads all the rows once. */
    <S extends Summary<S>> S summarize(Summary.Factory<S> empty);

    /** Returns the error for a pass that does not find what an earlier one did. */
    static IllegalStateException changed() {
        return new IllegalStateException(
                "the rows changed between two passes over them; cache or save the dataset before clustering it");
    }
}
