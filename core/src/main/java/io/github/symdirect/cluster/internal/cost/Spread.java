package io.github.symdirect.cluster.internal.cost;

/**
 * The weight, mean and squared error of some values, to which more are joined with no term that cancels (Chan, Golub and
 * LeVeque). The mean is a value near the heaviest part plus a shift, which keeps its digits at a huge offset.
 */
final class Spread {
    private double weight;
    private double anchor;
    private double shift;
    private double cost;

    void clear() {
        weight = 0;
        cost = 0;
    }

    /** Joins values of this weight, with their Σ w (x − anchor) and Σ w (x − anchor)². */
    void join(double otherWeight, double otherAnchor, double offset, double squares) {
        double otherShift = offset / otherWeight;
        double apart = weight == 0 ? 0 : (otherAnchor - anchor) + (otherShift - shift);
        cost = costWith(otherWeight, otherAnchor, offset, squares);
        double joined = weight + otherWeight;
        if (otherWeight > weight) {
            anchor = otherAnchor;
            shift = otherShift - weight / joined * apart;
        } else {
            shift += otherWeight / joined * apart;
        }
        weight = joined;
    }

    /** Returns the squared error that a {@link #join} would give. */
    double costWith(double otherWeight, double otherAnchor, double offset, double squares) {
        double otherShift = offset / otherWeight;
        double own = squares - otherShift * offset;
        if (weight == 0) {
            return own;
        }
        double apart = (otherAnchor - anchor) + (otherShift - shift);
        double lighter = weight < otherWeight ? weight : otherWeight;
        double heavier = weight < otherWeight ? otherWeight : weight;
        return cost + own + heavier / (heavier + lighter) * lighter * apart * apart;
    }
}
