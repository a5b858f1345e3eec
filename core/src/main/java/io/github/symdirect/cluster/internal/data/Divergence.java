package io.github.symdirect.cluster.internal.data;

/**
 * The Kullback-Leibler and Itakura-Saito divergences. Their textbook forms lose every digit as the value nears the
 * center, so there they are summed as a series in the relative difference r = (value − center) / center.
 */
public final class Divergence {
    /** Beyond this |r| the textbook forms keep 13 digits; below it the series keeps more. */
    public static final double SERIES_LIMIT = 0.125;

    private Divergence() {}

    public static double kl(double center, double value) {
        return scaledKl(center, value, 1);
    }

    /** Returns kl × scale, also where kl itself would overflow or underflow. */
    public static double scaledKl(double center, double value, double scale) {
        if (value == center) {
            return 0;
        }
        double relative = (value - center) / center;
        if (Math.abs(relative) < SERIES_LIMIT) {
            return center * scale * klSeries(relative);
        }
        if (value > center) {
            return value * scale * (logRatio(value, center) - 1 + center / value);
        }
        return center * scale * (value == 0 ? 1 : value / center * (logRatio(value, center) - 1) + 1);
    }

    public static double itakuraSaito(double center, double value) {
        double relative = (value - center) / center;
        return Math.abs(relative) < SERIES_LIMIT ? itakuraSaitoSeries(relative) : relative - logRatio(value, center);
    }

    /** Returns (1 + r) ln(1 + r) − r, which is kl / center. */
    public static double klSeries(double r) {
        return r * r - (1 + r) * itakuraSaitoSeries(r);
    }

    /** Returns r − ln(1 + r), from ln(1 + r) = 2 atanh(s) with s = r / (2 + r). */
    public static double itakuraSaitoSeries(double r) {
        double s = r / (2 + r);
        double t = s * s;
        double series = 2.0 / 3 + t * (2.0 / 5 + t * (2.0 / 7 + t * (2.0 / 9 + t * (2.0 / 11 + t * (2.0 / 13)))));
        return s * (r - t * series);
    }

    /** Returns (b − a) / ln(b / a) for 0 ≤ a < b: the value that is as far from a as from b under kl. */
    public static double logarithmicMean(double a, double b) {
        return (b - a) / (b < 2 * a ? Math.log1p((b - a) / a) : logRatio(b, a));
    }

    private static double logRatio(double a, double b) {
        double ratio = a / b;
        return ratio >= Double.MIN_NORMAL && ratio <= Double.MAX_VALUE ? Math.log(ratio) : Math.log(a) - Math.log(b);
    }
}
