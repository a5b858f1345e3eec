package io.github.symdirect;

import java.util.Arrays;

/** Points that ride along with a round without being centres of boxes: first samples and local refinement. */
final class Probes {
    private final Domain domain;
    private double[][] points = new double[0][];
    private int count;

    Probes(Domain domain) {
        this.domain = domain;
    }

    int count() {
        return count;
    }

    void clear() {
        count = 0;
    }

    /** Returns the sorted point; the array is reused by later rounds. */
    double[] point(int index) {
        return points[index];
    }

    int addUnit(double[] unit) {
        domain.pointOf(unit, next());
        return count++;
    }

    /** Adds a point in the caller's coordinates, which a trip through unit coordinates would round. */
    int addExact(double[] point) {
        double[] copy = next();
        System.arraycopy(point, 0, copy, 0, copy.length);
        domain.sort(copy);
        return count++;
    }

    private double[] next() {
        if (count == points.length) {
            points = Arrays.copyOf(points, count + count / 2 + 1);
            for (int i = count; i < points.length; i++) {
                points[i] = new double[domain.dimension];
            }
        }
        return points[count];
    }
}
