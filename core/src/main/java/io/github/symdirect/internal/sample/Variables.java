package io.github.symdirect.internal.sample;

import io.github.symdirect.internal.geometry.Domain;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The kind and range of each variable. The objective sees <em>plain</em> values. The box search sees <em>search</em>
 * values: an integer's range is widened by ½ at each end, so that rounding gives every integer the same room, and a
 * variable on a log scale is replaced by its logarithm. A <em>share</em> is a length as a part of the search range.
 */
public final class Variables {
    /** Up to here doubles hold every integer and the halves between them. */
    private static final double LARGEST_INTEGER = 1e15;

    /** Bounds whose ratio is nearer to 1 are searched as they are. Their logarithms would differ in too few digits. */
    private static final double MIN_LOG_RATIO = 1 + 1e-6;

    /** What the box search divides. */
    public final Domain searchDomain;

    private final Domain domain;
    private final boolean transformed;
    private final boolean[] integer;
    private final boolean[] logScale;
    /** The variables on a log scale whose bounds are wide enough for it. */
    private final boolean[] logarithmic;

    private final double[] lower;
    private final double[] upper;
    private final double[] searchLower;
    private final double[] searchUpper;
    private final int[][] blocks;

    /** Makes all variables continuous. */
    public Variables(Domain domain) {
        this(domain, new boolean[domain.dimension], new boolean[domain.dimension]);
    }

    /** Takes the domain in plain values, and throws {@link IllegalArgumentException} if the kinds do not fit it. */
    public Variables(Domain domain, boolean[] integer, boolean[] logScale) {
        this.domain = domain;
        this.integer = integer;
        this.logScale = logScale;
        logarithmic = new boolean[logScale.length];
        lower = domain.lower.clone();
        upper = domain.upper.clone();
        searchLower = new double[lower.length];
        searchUpper = new double[lower.length];
        blocks = new int[domain.blocks][domain.blockSize];
        for (int block = 0; block < blocks.length; block++) {
            for (int member = 0; member < domain.blockSize; member++) {
                blocks[block][member] = domain.coordinateOf(member * blocks.length + block);
                requireOneKind(blocks[0][member], blocks[block][member]);
            }
        }
        double[] spacing = new double[lower.length];

        for (int i = 0; i < lower.length; i++) {
            setRange(i);
            double relative = integer[i] ? 1 / (upper[i] + 1) : Math.max(Math.ulp(0.5), Double.MIN_VALUE / upper[i]);
            spacing[i] = logarithmic[i] ? relative : integer[i] ? 1 : 0;
        }
        transformed = hasAny(integer) || hasAny(logarithmic);
        searchDomain = transformed ? domain.on(searchLower, searchUpper, spacing) : domain;
    }

    public int count() {
        return lower.length;
    }

    /** Returns the variables that are not fixed and pass the test. */
    public int[] free(IntPredicate test) {
        return IntStream.range(0, count())
                .filter(i -> lower[i] < upper[i] && test.test(i))
                .toArray();
    }

    public boolean hasIntegers() {
        return hasAny(integer);
    }

    public boolean hasLogScale() {
        return hasAny(logScale);
    }

    public boolean isInteger(int i) {
        return integer[i];
    }

    public boolean isLogScale(int i) {
        return logScale[i];
    }

    /** Returns the variables of each interchangeable block, in the order in which they decide the sorting. */
    public int[][] blocks() {
        return blocks;
    }

    /** Sorts the point in place, and returns it. */
    public double[] sorted(double[] x) {
        domain.sort(x);
        return x;
    }

    public double[] toSearch(double[] x) {
        double[] search = x.clone();
        for (int i = 0; transformed && i < x.length; i++) {
            search[i] = toSearch(i, x[i]);
        }
        return search;
    }

    /** Turns a sorted point of the box search into the sorted plain point. */
    public void toPlain(double[] point) {
        if (transformed) {
            for (int i = 0; i < point.length; i++) {
                point[i] = toPlain(i, point[i]);
            }
            // Rounding can tie the first variables of two blocks, whose order the next ones then decide.
            domain.sort(point);
        }
    }

    /** Returns the plain value that lies a share of the way from the lower bound to the upper. */
    public double at(int i, double share) {
        return toPlain(i, (1 - share) * searchLower[i] + share * searchUpper[i]);
    }

    /** Returns how far {@code to} lies above {@code from}, as a share. */
    public double share(int i, double from, double to) {
        return lower[i] == upper[i] ? 0 : (toSearch(i, to) / 2 - toSearch(i, from) / 2) / halfWidth(i);
    }

    /** NaN, which arithmetic on extreme bounds can produce, goes to the lower end. */
    public double clamped(int i, double value) {
        return value > lower[i] ? Math.min(value, upper[i]) : lower[i];
    }

    /** Returns the share of the shortest step down from this value: one of 1 for an integer, and otherwise 0. */
    public double resolution(int i, double value) {
        return integer[i] ? 2 * share(i, value - 0.5, value) : 0;
    }

    public double shareBelow(int i, double value) {
        return share(i, lower[i], value);
    }

    public double shareAbove(int i, double value) {
        return share(i, value, upper[i]);
    }

    /** Returns the value moved by a share, within its bounds. An integer moves by at least 1, if it has room. */
    public double moved(int i, double value, double share) {
        if (share == 0) {
            return value;
        } else if (share >= shareAbove(i, value) || -share >= shareBelow(i, value)) {
            return share > 0 ? upper[i] : lower[i];
        }
        double moved = toPlain(i, toSearch(i, value) + 2 * share * halfWidth(i));
        return integer[i] && moved == value ? value + Math.signum(share) : moved;
    }

    /**
     * Returns the share against which a step from this value counts as small. It follows the value's own size, so that
     * wide bounds do not make steps coarse.
     */
    public double scale(int i, double value) {
        double size = Math.abs(toSearch(i, value));
        double floor = logarithmic[i] ? 1 : Math.min(halfWidth(i), 1) / 5;
        // The last term keeps the smallest steps, 1e-8 of the scale, well above the spacing of doubles.
        return Math.max(Math.min(size + floor, halfWidth(i)), 1e10 * Math.ulp(size)) / 2 / halfWidth(i);
    }

    /** Returns the number of sorted points: +∞ if a variable is continuous, and exact below 2⁵³. */
    public double points() {
        boolean[] inBlock = new boolean[count()];
        Arrays.stream(blocks).flatMapToInt(Arrays::stream).forEach(i -> inBlock[i] = true);
        double points = choices(free(i -> !inBlock[i]));
        double perBlock = blocks.length == 0 ? 1 : choices(blocks[0]);
        // Sorted blocks are a combination with repetition. Each partial product is a whole number.
        for (int taken = 1; taken <= blocks.length; taken++) {
            points = points * (perBlock + taken - 1) / taken;
        }
        return points;
    }

    /** Returns whether {@code x} has a number for each variable, and one of them lies beyond its bounds. */
    public boolean isOutside(double[] x) {
        return x.length == count()
                && IntStream.range(0, x.length).anyMatch(i -> x[i] < domain.lower[i] || x[i] > domain.upper[i]);
    }

    /** Throws {@link IllegalArgumentException} unless {@code x} is a point of the problem; {@code name} names it. */
    public void check(double[] x, String name) {
        if (x.length != count()) {
            throw new IllegalArgumentException(name + " has " + x.length + " coordinates, but n is " + count());
        }
        for (int i = 0; i < x.length; i++) {
            boolean within = x[i] >= domain.lower[i] && x[i] <= domain.upper[i];
            if (!within || (integer[i] && x[i] != Math.rint(x[i]))) {
                throw new IllegalArgumentException("coordinate " + (i + 1) + " of " + name + " is " + x[i]
                        + (within ? ", but must be an integer" : ", outside its bounds " + interval(i)));
            }
        }
    }

    private static boolean hasAny(boolean[] marks) {
        return !Arrays.equals(marks, new boolean[marks.length]);
    }

    private double choices(int[] variables) {
        double product = 1;
        for (int i : variables) {
            product *= integer[i] ? upper[i] - lower[i] + 1 : Double.POSITIVE_INFINITY;
        }
        return product;
    }

    private double halfWidth(int i) {
        return Math.max(searchUpper[i] / 2 - searchLower[i] / 2, Double.MIN_VALUE);
    }

    private double toSearch(int i, double value) {
        return logarithmic[i] ? StrictMath.log(value) : value;
    }

    private double toPlain(int i, double search) {
        if (search <= searchLower[i] || search >= searchUpper[i]) {
            return search <= searchLower[i] ? lower[i] : upper[i];
        }
        double value = logarithmic[i] ? StrictMath.exp(search) : search;
        return clamped(i, integer[i] ? Math.floor(value + 0.5) : value);
    }

    private void setRange(int i) {
        if (logScale[i] && lower[i] <= 0) {
            throw new IllegalArgumentException("variable " + (i + 1) + " is on a log scale, so its bounds must be above"
                    + " zero, but they are " + interval(i));
        }
        if (integer[i]) {
            // Adding zero turns the −0.0 of ceil(−0.5) into 0.
            lower[i] = Math.ceil(lower[i]) + 0.0;
            upper[i] = Math.floor(upper[i]) + 0.0;
            if (lower[i] > upper[i] || Math.max(-lower[i], upper[i]) > LARGEST_INTEGER) {
                throw new IllegalArgumentException("variable " + (i + 1) + " is an integer, but its bounds "
                        + interval(i) + (lower[i] > upper[i] ? " have no integer between them" : " pass ±1e15"));
            }
        }
        logarithmic[i] = logScale[i] && upper[i] / lower[i] > MIN_LOG_RATIO;
        double margin = integer[i] && lower[i] < upper[i] ? 0.5 : 0;
        searchLower[i] = toSearch(i, margin == 0 ? lower[i] : lower[i] - margin);
        searchUpper[i] = toSearch(i, margin == 0 ? upper[i] : upper[i] + margin);
    }

    private void requireOneKind(int first, int second) {
        if (integer[first] != integer[second] || logScale[first] != logScale[second]) {
            throw new IllegalArgumentException("the symmetry exchanges variables " + (first + 1) + " and "
                    + (second + 1) + ", but only one of them is "
                    + (integer[first] != integer[second] ? "an integer" : "on a log scale")
                    + "; make them of one kind, or use symmetry none");
        }
    }

    private String interval(int i) {
        return "[" + domain.lower[i] + ", " + domain.upper[i] + "]";
    }
}
