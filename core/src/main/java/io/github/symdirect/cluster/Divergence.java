package io.github.symdirect.cluster;

/**
 * The Kullback-Leibler and Itakura-Saito divergences. Their textbook forms lose every digit as the value nears the
 * centre, so there they are summed as a series in the relative difference.
 */
final class Divergence {
    /** Beyond this relative difference the textbook forms keep 13 digits; below it the series keeps more. */
    private static final double SERIES_LIMIT = 0.125;

    private Divergence() {}

    static double kl(double center, double value) {
        return kl(center, value, value - center);
    }

    /** Takes the difference apart, for a value that is known more precisely than a double can hold it. */
    static double kl(double center, double value, double difference) {
        if (value == 0) {
            return center;
        }
        double relative = difference / center;
        if (Math.abs(relative) < SERIES_LIMIT) {
            return center * (relative * relative - (1 + relative) * excessOverLog1p(relative));
        }
        return value * (logRatio(value, center) - 1) + center;
    }

    static double itakuraSaito(double center, double value) {
        return itakuraSaito(center, value, value - center);
    }

    static double itakuraSaito(double center, double value, double difference) {
        double relative = difference / center;
        return Math.abs(relative) < SERIES_LIMIT ? excessOverLog1p(relative) : relative - logRatio(value, center);
    }

    /** Returns (b − a) / ln(b / a) for 0 ≤ a < b: the value that is as far from a as from b under kl. */
    static double logarithmicMean(double a, double b) {
        return (b - a) / (b < 2 * a ? Math.log1p((b - a) / a) : logRatio(b, a));
    }

    private static double logRatio(double a, double b) {
        double ratio = a / b;
        return ratio >= Double.MIN_NORMAL && ratio <= Double.MAX_VALUE ? Math.log(ratio) : Math.log(a) - Math.log(b);
    }

    /** Returns r − ln(1 + r), from ln(1 + r) = 2 atanh(s) with s = r / (2 + r). */
    private static double excessOverLog1p(double r) {
        double s = r / (2 + r);
        double t = s * s;
        double series = 2.0 / 3 + t * (2.0 / 5 + t * (2.0 / 7 + t * (2.0 / 9 + t * (2.0 / 11 + t * (2.0 / 13)))));
        return s * (r - t * series);
    }
}
