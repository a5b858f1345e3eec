package io.github.symdirect.cluster.internal.restricted;

import io.github.symdirect.cluster.internal.exact.Paths;
import io.github.symdirect.cluster.internal.restricted.CheapestPath.Found;
import org.jspecify.annotations.Nullable;

/**
 * Searches for the price at which the cheapest path has k clusters. The least cost is convex in k, so there is one.
 * Unlike in the free problem it can be negative: under a least size, one more cluster can cost more.
 */
final class PriceSearch {
    /** Steps by the law for smooth data, each twice as bold as the last, before the search turns to the limits. */
    private static final int MAX_EXTRAPOLATIONS = 6;

    private final CheapestPath cheapest;
    private final int k;
    private final double ceiling;
    private final double elasticity;
    /** The nearest paths on each side of k. */
    private @Nullable Found fewer;

    private @Nullable Found more;

    /**
     * Prepares a search.
     *
     * @param ceiling above the cost of k clusters, and so above the size of their price
     * @param elasticity the price of smooth data falls as k to this power
     */
    PriceSearch(CheapestPath cheapest, int k, double ceiling, double elasticity) {
        this.cheapest = cheapest;
        this.k = k;
        this.ceiling = ceiling;
        this.elasticity = elasticity;
    }

    /** Returns k optimal clusters and their price, or null if they cost more than the ceiling after all. */
    @Nullable
    Found find(double guess) {
        double price = Math.max(-ceiling, Math.min(guess, ceiling));
        boolean onChord = false;
        for (int trial = 0; ; trial++) {
            Found found = cheapest.at(price);
            if (found.count() == k || found.count() < 0) {
                return found.count() == k ? found : null;
            }
            boolean closer = narrow(found);
            if (fewer == null || more == null) {
                if (price == (fewer == null ? ceiling : -ceiling)) {
                    return null;
                }
                price = extrapolate(found, trial);
            } else if (onChord && !closer) {
                // Both sides are cheapest at this price, and so is their splice.
                double cost = fewer.cost() - price * (k - fewer.count());
                return new Found(price, Paths.splice(fewer.path(), more.path(), k), cost);
            } else {
                // Every third step is on the chord, which never creeps towards k from one side.
                onChord = !closer || trial % 3 == 2 || !(fewer.price() / more.price() > 0) || more.price() == 0;
                price = onChord ? chord(fewer, more) : interpolate(fewer, more);
            }
        }
    }

    /** Makes a path one side of the bracket if it is no farther from k, and returns whether it is nearer. */
    private boolean narrow(Found found) {
        Found side = found.count() < k ? fewer : more;
        int gain = side == null ? 1 : Math.abs(side.count() - k) - Math.abs(found.count() - k);
        if (gain >= 0 && found.count() < k) {
            fewer = found;
        } else if (gain >= 0) {
            more = found;
        }
        return gain > 0;
    }

    private double extrapolate(Found found, int trial) {
        double price = found.price();
        double limit = found.count() > k ? ceiling : -ceiling;
        if (price == 0 || trial >= MAX_EXTRAPOLATIONS) {
            return Math.signum(price) == -Math.signum(limit) ? 0 : limit;
        }
        double power = Math.signum(price) * elasticity * (1 << trial);
        return Math.max(-ceiling, Math.min(price * StrictMath.pow((double) found.count() / k, power), ceiling));
    }

    private double interpolate(Found low, Found high) {
        double share = StrictMath.log((double) k / low.count()) / StrictMath.log((double) high.count() / low.count());
        return low.price() * StrictMath.pow(high.price() / low.price(), share);
    }

    /** Returns the price at which two paths tie. A count between theirs wins there, or all those counts tie. */
    private static double chord(Found low, Found high) {
        return (low.cost() - high.cost()) / (high.count() - low.count());
    }
}
