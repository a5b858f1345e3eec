package io.github.symdirect.cluster;

/** A compensated sum (Knuth's two-sum), whose error does not grow with the number of terms. */
final class Sum {
    private double sum;
    private double lost;

    void add(double term) {
        double next = sum + term;
        double added = next - sum;
        lost += (sum - (next - added)) + (term - added);
        sum = next;
    }

    double value() {
        return Double.isFinite(sum) ? sum + lost : sum;
    }
}
