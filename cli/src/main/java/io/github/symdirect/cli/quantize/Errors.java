package io.github.symdirect.cli.quantize;

/**
 * Sums of squares over some values, each weighted by its importance.
 *
 * @param signal that of the values
 * @param quantized that of their differences from what is written
 * @param uniform that of their differences from evenly spaced levels
 */
record Errors(double signal, double quantized, double uniform) {
    static final Errors NONE = new Errors(0, 0, 0);

    Errors plus(Errors other) {
        return new Errors(signal + other.signal, quantized + other.quantized, uniform + other.uniform);
    }

    double relative() {
        return quantized == 0 ? 0 : quantized / signal;
    }

    double relativeUniform() {
        return uniform == 0 ? 0 : uniform / signal;
    }
}
