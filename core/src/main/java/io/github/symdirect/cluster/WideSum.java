package io.github.symdirect.cluster;

/** A compensated sum of non-negative terms whose exponents may lie outside the range of a double. */
final class WideSum {
    private Sum sum = new Sum();
    private int exponent = Integer.MIN_VALUE / 2;

    /** Adds fraction × 2^power. */
    void add(double fraction, int power) {
        if (fraction == 0) {
            return;
        }
        int magnitude = power + Math.getExponent(fraction);
        if (magnitude > exponent) {
            double soFar = Math.scalb(sum.value(), exponent - magnitude);
            sum = new Sum();
            sum.add(soFar);
            exponent = magnitude;
        }
        sum.add(Math.scalb(fraction, power - exponent));
    }

    void add(WideSum other) {
        add(other.sum.value(), other.exponent);
    }

    double log2() {
        return Penalty.log2(sum.value()) + exponent;
    }
}
