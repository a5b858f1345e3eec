package io.github.symdirect.cluster.internal.data;

import io.github.symdirect.Workers;
import java.util.Arrays;

/** The scale on which values are clustered, their own or that of ln x, and the way back to the data's units. */
public final class Scale {
    private final SortedValues original;
    private final SortedValues scaled;
    /** The value whose logarithm is taken as 0; NaN on the values' own scale. */
    private final double unit;

    private Scale(SortedValues original, SortedValues scaled, double unit) {
        this.original = original;
        this.scaled = scaled;
        this.unit = unit;
    }

    public static Scale linear(SortedValues values) {
        return new Scale(values, values, Double.NaN);
    }

    /** Takes the logarithms of the positive values. Any others must be isolated, so any distinct places do for them. */
    public static Scale log(SortedValues values, Kernel kernel, Workers workers) {
        int firstPositive = Galloping.first(0, values.size(), 0, i -> values.values()[i] > 0);
        // Where only differences count, dividing by the median first keeps the digits of values with a huge offset.
        double unit = switch (kernel.kind()) {
            case L2, L1, HUBER, CAPPED ->
                firstPositive < values.size() ? values.values()[(firstPositive + values.size()) >>> 1] : 1;
            case KL, ITAKURA_SAITO, CUSTOM -> 1;
        };
        double[] logs = new double[values.size()];
        Slices.run(workers, logs.length, Slices.count(logs.length), (slice, from, to) -> {
            for (int i = from; i < to; i++) {
                logs[i] = logRatio(values.values()[i], unit);
            }
        });
        for (int i = firstPositive - 1; i >= 0; i--) {
            logs[i] = i + 1 < logs.length ? logs[i + 1] - 1 : 0;
        }
        // Neighbouring doubles can share a logarithm, and the methods need distinct values.
        for (int i = 1; i < logs.length; i++) {
            if (logs[i] <= logs[i - 1]) {
                logs[i] = Math.nextUp(logs[i - 1]);
            }
        }
        return new Scale(values, new SortedValues(logs, values.weights(), logs.length), unit);
    }

    /** Returns the values on this scale, index for index. */
    public SortedValues values() {
        return scaled;
    }

    /** Returns false for a value that has no logarithm on that scale. */
    public boolean hasPlaceFor(double value) {
        return Double.isNaN(unit) || value > 0;
    }

    public double fromData(double value) {
        if (Double.isNaN(unit)) {
            return value;
        }
        int index = Arrays.binarySearch(original.values(), 0, original.size(), value);
        return index >= 0 ? scaled.values()[index] : logRatio(value, unit);
    }

    /** Returns a point of this scale in the data's units. One of the values comes back exactly. */
    public double toData(double point) {
        if (Double.isNaN(unit)) {
            return point;
        }
        int index = Arrays.binarySearch(scaled.values(), point);
        if (index >= 0) {
            return original.values()[index];
        }
        double value = Math.abs(point) < 0.5
                ? unit + unit * StrictMath.expm1(point)
                : Math.abs(point) < 700 ? unit * StrictMath.exp(point) : StrictMath.exp(point + StrictMath.log(unit));
        int above = -index - 1;
        double low = above > 0 ? original.values()[above - 1] : Double.MIN_VALUE;
        return Math.max(low, Math.min(value, above < scaled.size() ? original.values()[above] : Double.MAX_VALUE));
    }

    /** Returns the length on this scale of a short step from a value. */
    public double lengthAt(double value, double step) {
        return Double.isNaN(unit) ? step : Math.min(step / value, 1);
    }

    private static double logRatio(double value, double unit) {
        double ratio = value / unit;
        if (ratio > 0.75 && ratio < 1.25) {
            return StrictMath.log1p((value - unit) / unit);
        }
        return ratio >= Double.MIN_NORMAL && ratio <= Double.MAX_VALUE
                ? StrictMath.log(ratio)
                : StrictMath.log(value) - StrictMath.log(unit);
    }
}
