package io.github.symdirect.internal.local.descent;

/** A point in a {@link Region}'s scaled coordinates, which nobody changes, and its value: +∞ where undefined. */
@SuppressWarnings("ArrayRecordComponent") // Nothing calls equals.
public record Iterate(double[] point, double value) {
    public boolean isDefined() {
        return value < Double.POSITIVE_INFINITY;
    }
}
