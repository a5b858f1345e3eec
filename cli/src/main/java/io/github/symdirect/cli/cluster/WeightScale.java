package io.github.symdirect.cli.cluster;

import io.github.symdirect.cluster.Candidate;

/**
 * The size of one problem's weights, which the BIC reads as numbers of observations.
 *
 * @param rows the number of rows with a value and a positive weight
 * @param suitsBic whether the weights are all equal, or look like counts: whole numbers with no common factor
 */
record WeightScale(long rows, double total, boolean suitsBic) {
    static WeightScale of(double[] values, double[] weights) {
        long rows = 0;
        double total = 0;
        double first = 0;
        double divisor = 0;
        boolean equal = true;
        boolean whole = true;
        for (int row = 0; row < values.length; row++) {
            double weight = weights[row];
            if (weight > 0 && !Double.isNaN(values[row])) {
                first = rows++ == 0 ? weight : first;
                total += weight;
                equal &= weight == first;
                whole &= weight == Math.rint(weight);
                divisor = whole && divisor != 1 ? greatestCommonDivisor(weight, divisor) : divisor;
            }
        }
        return new WeightScale(rows, total, equal || (whole && divisor == 1));
    }

    /** Returns the BIC that a candidate would have if the weights were scaled to a mean of 1. */
    double bicAtMeanOne(Candidate candidate) {
        double parameters = 3.0 * candidate.k() - 1;
        return (candidate.bic() + parameters * Math.log(total)) / total * rows - parameters * Math.log((double) rows);
    }

    private static double greatestCommonDivisor(double a, double b) {
        return b == 0 ? a : greatestCommonDivisor(b, a % b);
    }
}
