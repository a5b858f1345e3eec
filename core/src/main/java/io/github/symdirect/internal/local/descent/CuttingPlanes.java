package io.github.symdirect.internal.local.descent;

import io.github.symdirect.internal.numeric.Cholesky;
import io.github.symdirect.internal.numeric.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A model of a kinked function: the greatest of its tangent planes at earlier points. It finds the step d within the
 * bounds that minimises the model plus |d|² / 2t, by an active-set method on the dual problem. Lengths are in the units of a {@link Scaling}. Its constants
 * were chosen on the packings of {@code bench solutions}.
 */
final class CuttingPlanes {
    /** Keeps the dual's matrix positive definite when planes are linearly dependent. */
    private static final double RIDGE = 1e-11;
    /** A plane is lowered by this share of its slope times its squared distance, so that old ones fade. */
    private static final double FADING = 0.1;
    /** Gradients whose product is this share of the larger one's square come from the same smooth piece. */
    private static final double SAME_PIECE = 0.99;

    /** A plane may pass above the model by this share of the level. */
    private static final double TOLERANCE = 1e-3;
    /** At most n + 1 planes are active. The others are kept for the steps that follow. */
    private static final int MAX_PLANES_PER_VARIABLE = 3;

    /** A tangent plane or a bound, as the constraint {@code normal · d − slack ≤ level} or {@code ≤ 0}. */
    private static final class Row {
        final double[] gradient;
        /** Where a plane touches the function; unused for a bound. */
        final Iterate contact;
        /** The variable of a bound, or −1 for a plane. */
        final int variable;

        /** The gradient in the current units. */
        double[] normal;

        double norm;
        double slack;
        double multiplier;
        int lastUse;
        boolean active;

        Row(double[] gradient, Iterate contact, int variable) {
            this.gradient = gradient;
            this.contact = contact;
            this.variable = variable;
            normal = gradient;
            norm = 1;
        }

        void rescale(Scaling scaling) {
            normal = scaling.apply(gradient);
            norm = Math.sqrt(Vectors.dot(normal, normal));
        }

        double share() {
            return variable < 0 ? 1 : 0;
        }
    }

    private final Region region;
    private final double extent;
    final Scaling scaling;
    private final List<Row> planes = new ArrayList<>();
    private final List<Row> bounds = new ArrayList<>();
    private final List<Row> active = new ArrayList<>();
    /** The Cholesky factor of the active rows' products. */
    private double[][] factor = new double[0][];
    /** How many of the active rows have an up-to-date factor. */
    private int factored;
    /** The squared length of a typical gradient. */
    private double scale;

    private int solves;
    /** By how much the model falls along the last step. */
    double expectedFall;

    /** The proximity term of the last step, doubled. */
    double proximity;

    CuttingPlanes(Region region, double extent) {
        this.region = region;
        this.extent = extent;
        scaling = new Scaling(region.size);
        Iterate nowhere = new Iterate(new double[0], 0);
        for (int i = 0; i < 2 * region.size; i++) {
            double[] normal = new double[region.size];
            normal[i / 2] = i % 2 == 0 ? -1 : 1;
            bounds.add(new Row(normal, nowhere, i / 2));
        }
    }

    /** Adds a plane in place of older ones from the same piece, and of the longest unused if there are many. */
    void add(Iterate contact, double[] gradient, Iterate center) {
        Row plane = new Row(gradient.clone(), contact, -1);
        plane.lastUse = solves;
        if (scaling.learn(gradient)) {
            planes.forEach(old -> old.rescale(scaling));
            factored = 0;
            scale = 0;
        }
        plane.rescale(scaling);
        scale = scale > 0 ? scale : plane.norm * plane.norm;
        for (int i = planes.size() - 1; i >= 0; i--) {
            Row old = planes.get(i);
            double norm = Math.max(old.norm, plane.norm);
            if (old.contact.point() != center.point()
                    && Vectors.dot(old.normal, plane.normal) > SAME_PIECE * norm * norm) {
                remove(old);
            }
        }
        if (planes.size() > MAX_PLANES_PER_VARIABLE * (region.size + 1)) {
            Row stalest = planes.get(0);
            for (Row old : planes) {
                stalest = old.lastUse < stalest.lastUse ? old : stalest;
            }
            remove(stalest);
        }
        planes.add(plane);
    }

    boolean isEmpty() {
        return planes.isEmpty();
    }

    /** Returns the step from a center for the proximity parameter t. */
    double[] step(Iterate center, double t) {
        solves++;
        setSlacks(center, t);
        if (active.stream().noneMatch(row -> row.variable < 0)) {
            activate(planes.get(planes.size() - 1));
            active.get(active.size() - 1).multiplier = 1;
        }
        // The dual is solved for d / t.
        double[] step = new double[region.size];
        for (int pivot = 0; pivot < MAX_PLANES_PER_VARIABLE * (region.size + 1); pivot++) {
            minimiseOverActive();
            Arrays.fill(step, 0);
            for (Row row : active) {
                Vectors.addScaled(step, -row.multiplier, row.normal);
            }
            Row worst = mostViolated(step);
            if (worst.active) {
                break;
            }
            activate(worst);
        }
        expectedFall = Double.POSITIVE_INFINITY;
        for (Row plane : planes) {
            expectedFall = Math.min(expectedFall, t * (plane.slack - Vectors.dot(plane.normal, step)));
            plane.lastUse = plane.active ? solves : plane.lastUse;
        }
        proximity = t * Vectors.dot(step, step);
        Vectors.scale(step, t);
        return scaling.apply(step);
    }

    private void setSlacks(Iterate center, double t) {
        double[] point = center.point();
        for (Row plane : planes) {
            double error = center.value() - plane.contact.value();
            double squared = 0;
            for (int i = 0; i < point.length; i++) {
                double offset = (point[i] - plane.contact.point()[i]) / scaling.units[i];
                error -= plane.normal[i] * offset;
                squared += offset * offset;
            }
            // Where the function is not convex, a plane can pass above it. Such a plane is mirrored below.
            plane.slack = Math.max(Math.abs(error), FADING * plane.norm * squared / extent) / t;
        }
        for (int i = 0; i < point.length; i++) {
            bounds.get(2 * i).slack = (point[i] - region.lower[i]) / scaling.units[i] / t;
            bounds.get(2 * i + 1).slack = (region.upper[i] - point[i]) / scaling.units[i] / t;
        }
    }

    /** Returns an active row if none is violated. */
    private Row mostViolated(double[] step) {
        double level = Double.NEGATIVE_INFINITY;
        for (Row row : active) {
            level = row.variable < 0 ? Math.max(level, Vectors.dot(row.normal, step) - row.slack) : level;
        }
        Row worst = active.get(0);
        double most = TOLERANCE * Math.abs(level) / Math.sqrt(scale);
        for (Row plane : planes) {
            double violation = plane.active ? 0 : (Vectors.dot(plane.normal, step) - plane.slack - level) / plane.norm;
            worst = violation > most ? plane : worst;
            most = Math.max(most, violation);
        }
        for (Row bound : bounds) {
            double violation = bound.active ? 0 : bound.normal[bound.variable] * step[bound.variable] - bound.slack;
            worst = violation > most ? bound : worst;
            most = Math.max(most, violation);
        }
        return worst;
    }

    /** Moves the multipliers to the best ones for the active rows, and drops each row whose own reaches zero first. */
    private void minimiseOverActive() {
        while (true) {
            double[] wanted = bestMultipliers();
            double reach = 1;
            int blocking = -1;
            for (int i = 0; i < wanted.length; i++) {
                double now = active.get(i).multiplier;
                if (wanted[i] < 0 && now / (now - wanted[i]) <= reach) {
                    reach = now / (now - wanted[i]);
                    blocking = i;
                }
            }
            for (int i = 0; i < wanted.length; i++) {
                Row row = active.get(i);
                row.multiplier = Math.max(0, row.multiplier + reach * (wanted[i] - row.multiplier));
            }
            if (blocking < 0 || active.size() == 1) {
                return;
            }
            deactivate(active.get(blocking));
        }
    }

    /** Returns the multipliers, of any sign, that make all active rows tight, with those of the planes adding up to 1. */
    private double[] bestMultipliers() {
        factorise();
        int count = active.size();
        double[] slacks = new double[count];
        double[] shares = new double[count];
        for (int i = 0; i < count; i++) {
            slacks[i] = -active.get(i).slack;
            shares[i] = active.get(i).share();
        }
        Cholesky.solveLower(factor, slacks, count);
        Cholesky.solveLower(factor, shares, count);
        Vectors.addScaled(slacks, (1 - Vectors.dot(shares, slacks)) / Vectors.dot(shares, shares), shares);
        Cholesky.solveUpper(factor, slacks);
        return slacks;
    }

    private void factorise() {
        factor = Arrays.copyOf(factor, active.size());
        for (; factored < active.size(); factored++) {
            Row row = active.get(factored);
            factor[factored] = new double[factored + 1];
            for (int j = 0; j <= factored; j++) {
                Row other = active.get(j);
                // The planes' multipliers have a fixed sum, so a constant added to their products changes no solution.
                factor[factored][j] = Vectors.dot(row.normal, other.normal) + scale * row.share() * other.share();
            }
            Cholesky.factorRow(factor, factored, RIDGE);
        }
    }

    private void activate(Row row) {
        row.active = true;
        row.multiplier = 0;
        active.add(row);
    }

    private void deactivate(Row row) {
        factored = Math.min(factored, active.indexOf(row));
        active.remove(row);
        row.active = false;
    }

    private void remove(Row plane) {
        if (plane.active) {
            deactivate(plane);
        }
        planes.remove(plane);
    }
}
