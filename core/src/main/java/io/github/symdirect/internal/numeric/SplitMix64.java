package io.github.symdirect.internal.numeric;

/** SplitMix64 from a fixed seed. It is written out so that a search is the same on every Java version. */
public final class SplitMix64 {
    /** The standard deviation of a sum of four uniform 16-bit numbers. */
    private static final double SUM_DEVIATION = 65536 / Math.sqrt(3);

    private long state;

    /** Returns a number in [0, 1). */
    public double uniform() {
        return (double) (next() >>> 11) * 0x1p-53;
    }

    /** Returns a number in [−1, 1). */
    public double unit() {
        return 2 * uniform() - 1;
    }

    /** Returns a whole number in [0, bound). */
    public int below(int bound) {
        return (int) (uniform() * bound);
    }

    /** Returns a number between two positive ones whose logarithm is uniform. */
    public double logUniform(double least, double most) {
        return least * StrictMath.pow(most / least, uniform());
    }

    /** Returns a number with mean 0 and variance 1, close enough to normal for sampling and far cheaper. */
    public double normal() {
        long bits = next();
        return ((short) bits + (short) (bits >> 16) + (short) (bits >> 32) + (short) (bits >> 48) + 2) / SUM_DEVIATION;
    }

    private long next() {
        state += 0x9E3779B97F4A7C15L;
        long mixed = (state ^ (state >>> 30)) * 0xBF58476D1CE4E5B9L;
        mixed = (mixed ^ (mixed >>> 27)) * 0x94D049BB133111EBL;
        return mixed ^ (mixed >>> 31);
    }
}
