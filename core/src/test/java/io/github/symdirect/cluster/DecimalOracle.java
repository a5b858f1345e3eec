package io.github.symdirect.cluster;

import io.github.symdirect.cluster.internal.data.Kernel.Kind;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleToIntFunction;

/** Clusters a dozen values by trying every split, in BigDecimal. */
public final class DecimalOracle {
    /** Weights 1e200 apart, on adjacent doubles, take 232 digits from a textbook formula. */
    private static final MathContext DIGITS = new MathContext(260);

    private static final BigDecimal TWO = BigDecimal.valueOf(2);
    private static final BigDecimal LN_2 = lnNearOne(TWO, DIGITS);

    private final double[] distinct;
    private final BigDecimal[] values;
    private final BigDecimal[] weights;
    private final BigDecimal[][] costs;

    public DecimalOracle(double[] rows, double[] rowWeights, Distance distance) {
        Map<Double, BigDecimal> merged = new TreeMap<>();
        for (int i = 0; i < rows.length; i++) {
            if (rowWeights == null || rowWeights[i] > 0) {
                merged.merge(rows[i] + 0.0, new BigDecimal(rowWeights == null ? 1 : rowWeights[i]), BigDecimal::add);
            }
        }
        distinct = merged.keySet().stream().mapToDouble(Double::doubleValue).toArray();
        values =
                Arrays.stream(distinct).mapToObj(x -> new BigDecimal(x, DIGITS)).toArray(BigDecimal[]::new);
        weights = merged.values().toArray(BigDecimal[]::new);
        costs = new BigDecimal[values.length][values.length + 1];
        for (int from = 0; from < values.length; from++) {
            costs[from][from + 1] = BigDecimal.ZERO;
            for (int to = from + 2; to <= values.length; to++) {
                costs[from][to] = cost(from, to, distance.kernel().kind()).round(MathContext.DECIMAL128);
            }
        }
    }

    public BigDecimal optimum(int k) {
        return optimum(0, Math.min(k, values.length));
    }

    private BigDecimal optimum(int from, int clusters) {
        BigDecimal best = costs[from][values.length];
        for (int cut = from + 1; clusters > 1 && cut < values.length; cut++) {
            best = best.min(costs[from][cut].add(optimum(cut, clusters - 1), MathContext.DECIMAL128));
        }
        return best;
    }

    public BigDecimal costOf(DoubleToIntFunction label) {
        BigDecimal total = BigDecimal.ZERO;
        for (int from = 0, to = 1; to <= values.length; to++) {
            if (to == values.length || label.applyAsInt(distinct[to]) != label.applyAsInt(distinct[from])) {
                total = total.add(costs[from][to], MathContext.DECIMAL128);
                from = to;
            }
        }
        return total;
    }

    private BigDecimal cost(int from, int to, Kind kind) {
        if (kind == Kind.L1) {
            return Arrays.stream(values, from, to)
                    .map(center -> costAbout(center, from, to, kind))
                    .reduce(BigDecimal::min)
                    .orElseThrow();
        }
        BigDecimal weight = BigDecimal.ZERO;
        BigDecimal moment = BigDecimal.ZERO;
        for (int i = from; i < to; i++) {
            weight = weight.add(weights[i]);
            moment = moment.add(weights[i].multiply(values[i]));
        }
        return costAbout(moment.divide(weight, DIGITS), from, to, kind);
    }

    private BigDecimal costAbout(BigDecimal center, int from, int to, Kind kind) {
        BigDecimal sum = BigDecimal.ZERO;
        for (int i = from; i < to; i++) {
            sum = sum.add(weights[i].multiply(distance(center, values[i], kind), MathContext.DECIMAL128), DIGITS);
        }
        return sum;
    }

    /** Good to 25 digits or more, for kl and itakura-saito by computing with twice the digits that cancel. */
    public static BigDecimal distance(BigDecimal center, BigDecimal value, Kind kind) {
        BigDecimal difference = value.subtract(center, DIGITS);
        if (kind == Kind.L1 || kind == Kind.L2) {
            return difference.abs().pow(kind == Kind.L1 ? 1 : 2, MathContext.DECIMAL128);
        }
        if (value.signum() == 0) {
            return center;
        }
        BigDecimal relative = difference.divide(center, MathContext.DECIMAL64);
        MathContext digits = new MathContext(30 + 2 * Math.max(0, relative.scale() - relative.precision()));
        BigDecimal ratio = value.divide(center, digits);
        return kind == Kind.KL
                ? value.multiply(ln(ratio, digits)).subtract(difference, digits)
                : ratio.subtract(BigDecimal.ONE).subtract(ln(ratio, digits), digits);
    }

    private static BigDecimal ln(BigDecimal x, MathContext digits) {
        double log10 = x.movePointRight(x.scale() - x.precision()).doubleValue();
        int octaves = (int) Math.round((Math.log10(log10) + x.precision() - x.scale()) / Math.log10(2));
        BigDecimal nearOne = x.multiply(TWO.pow(-octaves, digits), digits);
        return lnNearOne(nearOne, digits).add(LN_2.multiply(BigDecimal.valueOf(octaves)), digits);
    }

    private static BigDecimal lnNearOne(BigDecimal x, MathContext digits) {
        BigDecimal s = x.subtract(BigDecimal.ONE).divide(x.add(BigDecimal.ONE), digits);
        BigDecimal square = s.multiply(s, digits);
        BigDecimal sum = BigDecimal.ZERO;
        BigDecimal power = s;
        for (int odd = 1; power.signum() != 0 && power.scale() - power.precision() < digits.getPrecision(); odd += 2) {
            sum = sum.add(power.divide(BigDecimal.valueOf(odd), digits), digits);
            power = power.multiply(square, digits);
        }
        return sum.multiply(TWO);
    }
}
