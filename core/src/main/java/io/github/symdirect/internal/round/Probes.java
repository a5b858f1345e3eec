package io.github.symdirect.internal.round;

import io.github.symdirect.internal.geometry.Domain;
import java.util.Arrays;

/** Points that ride along with a round without being centres of boxes: first samples and local refinement. */
public final class Probes {
    private final Domain domain;
    private double[][] points = new double[0][];
    private int count;
    private int exactIndex = -1;

    Probes(Domain domain) {
        this.domain = domain;
    }

    public int count() {
        return count;
    }

    public void clear() {
        count = 0;
        exactIndex = -1;
    }

    /** Writes the sorted point. Tasks do this, which keeps the sorting off the owning thread. */
    void pointOf(int index, double[] point) {
        if (index == exactIndex) {
            System.arraycopy(points[index], 0, point, 0, point.length);
            domain.sort(point);
        } else {
            domain.pointOf(points[index], point);
        }
    }

    public int addUnit(double[] unit) {
        System.arraycopy(unit, 0, next(), 0, domain.sides);
        return count++;
    }

    /** Adds a round's only point in the caller's coordinates, which a trip through unit coordinates would round. */
    public void addExact(double[] point) {
        System.arraycopy(point, 0, next(), 0, point.length);
        exactIndex = count++;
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
