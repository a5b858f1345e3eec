package io.github.symdirect.cluster;

/** Refuses one value or weight, and says where it is, so that a caller can point at its own line or record. */
public final class InvalidValueException extends IllegalArgumentException {
    private static final long serialVersionUID = 2;

    /** The position in the caller's array. */
    private final long index;

    /** Whether that array is the weights. */
    private final boolean isWeight;

    /** The message without the position. */
    private final String reason;

    InvalidValueException(long index, boolean isWeight, String reason) {
        super((isWeight ? "weights[" : "values[") + index + "]: " + reason);
        this.index = index;
        this.isWeight = isWeight;
        this.reason = reason;
    }

    /** Returns the position in the caller's array, from 0. Of several bad rows, this is the first. */
    public int index() {
        return (int) Math.min(index, Integer.MAX_VALUE);
    }

    /** Returns {@link #index()} for data that may be longer than an array. */
    public long longIndex() {
        return index;
    }

    /** Returns true if the weight is at fault, and false if the value is. */
    public boolean isWeight() {
        return isWeight;
    }

    /** Returns the number, what is wrong with it and the fix, without the position. */
    public String reason() {
        return reason;
    }
}
