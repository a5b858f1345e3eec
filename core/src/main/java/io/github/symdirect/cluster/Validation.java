package io.github.symdirect.cluster;

import io.github.symdirect.Workers;
import io.github.symdirect.cluster.internal.data.Slices;
import org.jspecify.annotations.Nullable;

/** Checks the caller's rows and counts them by kind. Bad rows are refused here and nowhere else. */
final class Validation {
    /** Rows with a value and a positive weight. */
    int fitted;
    /** Rows with a value and weight 0. */
    int weightless;
    /** Rows whose value is NaN. */
    int skipped;

    private double lightest = Double.POSITIVE_INFINITY;
    private double heaviest;
    private double totalWeight;

    private Validation() {}

    static Validation of(double[] values, double @Nullable [] weights, ClusterOptions options, Workers workers) {
        if (weights != null && weights.length != values.length) {
            throw new IllegalArgumentException("there are " + values.length + " values but " + weights.length
                    + " weights; give one weight for each value");
        }
        Validation[] parts = new Validation[Slices.count(values.length)];
        Slices.run(workers, values.length, parts.length, (slice, from, to) -> {
            parts[slice] = new Validation();
            parts[slice].count(values, weights, from, to, options);
        });
        Validation all = new Validation();
        for (Validation part : parts) {
            all.add(part);
        }
        all.checkTotals();
        return all;
    }

    boolean equalWeights() {
        return lightest >= heaviest || heaviest == 0;
    }

    private void count(double[] values, double @Nullable [] weights, int from, int to, ClusterOptions options) {
        double lowest = options.lowestValue();
        for (int i = from; i < to; i++) {
            double value = values[i];
            if (!(value >= lowest && value <= Double.MAX_VALUE) && !options.takesIsolated(value)) {
                if (!Double.isNaN(value)) {
                    throw refusal(i, value, options);
                }
                skipped++;
            } else if (weights != null) {
                countWeight(i, weights[i]);
            }
        }
        fitted = to - from - skipped - weightless;
    }

    private void countWeight(int index, double weight) {
        if (weight > 0 && weight <= Double.MAX_VALUE) {
            totalWeight += weight;
            if (weight < lightest) {
                lightest = weight;
            }
            if (weight > heaviest) {
                heaviest = weight;
            }
        } else if (weight == 0) {
            weightless++;
        } else {
            String fault = weight < 0 ? "negative" : weight > 0 ? "infinite" : "missing or not a number";
            throw new InvalidValueException(
                    index, true, "the weight " + weight + " is " + fault + "; give a finite weight of 0 or more");
        }
    }

    /** Returns the refusal of a value that is infinite, or below {@link ClusterOptions#lowestValue()}. */
    static InvalidValueException refusal(long index, double value, ClusterOptions options) {
        return new InvalidValueException(index, false, "the value " + value + valueFault(value, options));
    }

    private static String valueFault(double value, ClusterOptions options) {
        if (Double.isInfinite(value)) {
            return " is infinite; remove it, or mark it as missing (NaN) to skip it";
        }
        if (options.log && value <= 0) {
            return " has no logarithm; log takes only positive values, so remove it, isolate it or leave out log";
        }
        return (options.log ? " has a logarithm" : " is") + " outside the domain of " + options.distance
                + ", which takes "
                + (options.distance.kernel().lowestValue() == 0 ? "no negative values" : "only positive values")
                + "; remove it, or use distance l2 or l1";
    }

    private void add(Validation part) {
        fitted += part.fitted;
        weightless += part.weightless;
        skipped += part.skipped;
        lightest = Math.min(lightest, part.lightest);
        heaviest = Math.max(heaviest, part.heaviest);
        totalWeight += part.totalWeight;
    }

    private void checkTotals() {
        if (fitted == 0 && weightless > 0) {
            throw new IllegalArgumentException("all weights are zero; give at least one value a positive weight");
        }
        if (fitted == 0) {
            throw new IllegalArgumentException(
                    "there are no values to cluster" + (skipped == 0 ? "" : ": all " + skipped + " are missing (NaN)"));
        }
        if (Double.isInfinite(totalWeight)) {
            throw new IllegalArgumentException(
                    "the sum of the weights overflows: the largest is " + heaviest + "; scale them down");
        }
    }
}
