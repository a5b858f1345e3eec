package io.github.symdirect.cluster.internal.data;

/** A compensated sum (Knuth's two-sum), whose error does not grow with the number of terms. */
public final class Sum {
    private double sum;
    private double lost;

    public void add(double term) {
        double next = sum + term;
        double added = next - sum;
        lost += (sum - (next - added)) + (term - added);
        sum = next;
    }

    /** Multiplies the sum by a factor that rounds nothing, such as 0 or 1. */
    public void multiply(double factor) {
        sum *= factor;
        lost *= factor;
    }

    public double value() {
        return Double.isFinite(sum) ? sum + lost : sum;
    }
}
