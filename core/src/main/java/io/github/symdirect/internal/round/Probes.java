package io.github.symdirect.internal.round;

import io.github.symdirect.internal.geometry.Domain;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Points that ride along with a round without being centres of boxes: first samples and local refinement. */
public final class Probes {
    /** Makes probes when they are needed, so that the tasks do this work and not the search's own thread. */
    public interface Source {
        /** Writes a point in scaled coordinates. Several threads call this at once. */
        void pointOf(int index, double[] scaled);
    }

    private final Domain domain;
    private @Nullable Source source;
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
        source = null;
    }

    /** Writes the sorted point. Tasks do this, which keeps the sorting off the owning thread. */
    void pointOf(int index, double[] point) {
        if (index == exactIndex) {
            System.arraycopy(points[index], 0, point, 0, point.length);
            domain.sort(point);
        } else if (source != null) {
            source.pointOf(index, points[index]);
            domain.pointOfScaled(points[index], point);
        } else {
            domain.pointOf(points[index], point);
        }
    }

    /** Makes the first points of a source the round's only probes. */
    public void addAll(Source itsSource, int itsCount) {
        source = itsSource;
        for (count = 0; count < itsCount; count++) {
            next();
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
