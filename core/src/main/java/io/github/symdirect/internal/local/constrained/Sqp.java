package io.github.symdirect.internal.local.constrained;

import io.github.symdirect.internal.local.constrained.SqpModel.Move;
import io.github.symdirect.internal.numeric.Gain;
import io.github.symdirect.internal.numeric.Vectors;
import io.github.symdirect.internal.sample.Sample;
import io.github.symdirect.internal.sample.Step;
import io.github.symdirect.internal.sample.Variables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Sequential quadratic programming with a trust region, finite differences, an ℓ₁ merit
 * function and a second-order correction (Nocedal and Wright, <i>Numerical Optimization</i>, chapter 18). Without
 * constraints it is the BFGS method within bounds. An integer among the moving variables takes rounded steps.
 * {@code bench solutions --constrained} is the measure behind its constants.
 *
 * <p>Once f has been {@linkplain Sample#isBarred barred}, steps aim so far inside the constraints that the differences
 * stay inside too, and a trial that lands outside is corrected several times. Where f or its gradient is unknown, steps
 * seek only the constraints.
 */
final class Sqp {
    /** Ends a descent early. */
    interface Cutoff {
        /** Returns whether a descent that is at {@code sample}, and will not get below {@code hope}, is of no use. */
        boolean rulesOut(Sample sample, double hope);
    }

    /** The matrices are dense, and a step takes time as the cube of this. */
    static final int MAX_VARIABLES = 300;

    private static final double FIRST_RADIUS = 0.05;
    /** A step below this part of each variable's scale is convergence. */
    private static final double SHORTEST_STEP = 1e-9;
    /** Below this part, rounding in the merit function can hide the gain of a step that restores feasibility. */
    private static final double RESTORING_STEP = 1e-6;
    /** Iterates come to a constraint from outside, so steps aim this far past it, as a part of the scales. */
    private static final double MARGIN = 1e-12;

    private static final double SHORTEST_RESTORING_STEP = MARGIN / 1000;
    /** The part of the predicted gain that a step must achieve. */
    private static final double ACCEPTED = 1e-3;

    /** A descent is given up if this many times the gain that it predicts would be of no use. */
    private static final double DOUBT = 100;
    /** The radius after a rejected step, as a share of that step. */
    private static final double SHRINKING = 0.25;
    // After an accepted step, the radius is within these multiples of it.
    private static final double MIN_GROWTH = 2.5;
    private static final double MAX_GROWTH = 30;
    /** After a longer step than this part of the scales, the differences are not the finest. */
    private static final double COARSE_STEP = 1e-3;
    /** A constraint's weight in the merit function is at least this many times its multiplier. */
    private static final double WEIGHT_PER_MULTIPLIER = 1.5;
    // Where f is barred, a trial has this many corrections. Each aims further inside by a share of the violation.
    private static final int MAX_CORRECTIONS = 8;
    private static final double OVERSHOOT = 0.3;

    // These end a descent that creeps.
    private static final int MAX_TRIALS = 150;
    private static final int MORE_TRIALS_PER_VARIABLE = 10;

    private final Variables variables;
    private final int batch;
    private final Cutoff cutoff;
    private final int[] moving;
    private final Gradients differences;
    private final SqpModel model;
    private final Function<Sample, Step> then;
    private final double[] weights;
    private Sample current;
    private double[][] gradients = new double[0][];
    private double radius = FIRST_RADIUS;
    private boolean reachedFeasibility;
    private boolean hasCoarseGradients;
    private boolean staysInside;
    private int trialsLeft;

    private Sqp(
            Variables variables, int batch, int[] moving, Cutoff cutoff, Sample start, Function<Sample, Step> then) {
        this.variables = variables;
        this.batch = batch;
        this.cutoff = cutoff;
        this.moving = moving;
        this.then = then;
        current = start;
        differences = new Gradients(variables, moving);
        // Single variables that pass each other only reach a mirror image. Blocks that do so reach new points.
        model = new SqpModel(variables, moving, hasWideBlocks() ? new int[0] : differences.ordered());
        weights = new double[start.constraints.length];
        trialsLeft = MAX_TRIALS + MORE_TRIALS_PER_VARIABLE * moving.length;
    }

    /** Descends from {@code start} until it converges or is cut off. Passes on the last iterate, feasible or not. */
    static Step descend(
            Variables variables, int batch, int[] moving, Cutoff cutoff, Sample start, Function<Sample, Step> then) {
        if (moving.length == 0 || moving.length > MAX_VARIABLES || !(isFinite(start) || start.isBarred())) {
            return then.apply(start);
        }
        return new Sqp(variables, batch, moving, cutoff, start, then).restart(FIRST_RADIUS);
    }

    private Step restart(double lastMove) {
        hasCoarseGradients = lastMove > 0;
        return measure(lastMove, this::startModel);
    }

    private Step measure(double lastMove, Supplier<Step> next) {
        boolean wasBarred = differences.barred;
        return differences.at(current, staysInside ? 0 : lastMove, measured -> {
            gradients = measured;
            if (differences.barred && !staysInside) {
                staysInside = true;
                return current.isBarred() ? startModel() : measure(0, next);
            } else if (differences.barred == wasBarred) {
                return next.get();
            }
            radius = Math.max(radius, FIRST_RADIUS);
            return startModel();
        });
    }

    private Step startModel() {
        double slope = Vectors.maxNorm(gradients[0]);
        model.reset((slope > 0 ? slope : 1) / radius);
        return tryStep();
    }

    private Step tryStep() {
        double[] constraints = tightened(current.constraints);
        Move step = solve(constraints);
        updateWeights(step);
        double[] linear = constraints.clone();
        Arrays.setAll(linear, c -> constraints[c] + Vectors.dot(gradients[c + 1], step.shares()));
        double predicted = penalty(constraints) - penalty(linear) - model.change(gradients[0], step.shares());
        boolean restores = (differences.barred || !current.isFeasible()) && step.reachesFeasibility();
        double shortest = restores ? SHORTEST_RESTORING_STEP : SHORTEST_STEP;
        boolean gains = Gain.exceedsRounding(known(current), known(current) - predicted)
                && predicted > SHORTEST_STEP * penalty(constraints);
        if (trialsLeft-- <= 0 || violatesAConstant() || leadsNowhereNew(step, predicted)) {
            return then.apply(current);
        } else if (!(relativeLength(step) > shortest && (restores || gains))) {
            return end();
        }
        double[] trial = variables.sorted(moved(step));
        List<double[]> points = new ArrayList<>(List.of(trial));
        if (moving.length < batch) {
            // With workers to spare, the gradients at the trial are measured before they are known to be needed.
            points.addAll(differences.points(trial, staysInside ? 0 : Vectors.maxNorm(step.shares())));
        }
        return Step.of(points, samples -> {
            if (!accepts(samples.get(0), step, predicted)) {
                return correct(samples.get(0), step, step, predicted, MAX_CORRECTIONS);
            }
            Step measuring = advance(samples.get(0), step);
            return samples.size() == 1
                    ? measuring
                    : measuring.next().apply(new double[0], samples.subList(1, samples.size()));
        });
    }

    private Move solve(double[] constraints) {
        Move step = model.step(current, gradients, constraints, radius);
        double[] shares = step.shares();
        for (int j = 0; j < moving.length; j++) {
            double value = current.x[moving[j]];
            if (variables.isInteger(moving[j])) {
                boolean moves = 2 * Math.abs(shares[j]) >= variables.resolution(moving[j], value);
                shares[j] = moves ? variables.share(moving[j], value, variables.moved(moving[j], value, shares[j])) : 0;
            }
        }
        return step;
    }

    /** Coarse differences can be the reason that no step helps, so the fine ones have the last word. */
    private Step end() {
        if (!hasCoarseGradients) {
            return then.apply(current);
        }
        radius = Math.max(radius, RESTORING_STEP);
        return restart(0);
    }

    /** Tries the step again with the curvature of the constraints, as the trial has shown it, taken into account. */
    private Step correct(Sample trial, Move taken, Move step, double predicted, int corrections) {
        staysInside |= trial.isBarred();
        if (!(isFinite(trial) || trial.isBarred()) || trial.violation == 0 || !step.reachesFeasibility()) {
            return shrink(step);
        }
        double overshoot = staysInside ? OVERSHOOT : 0;
        double[] constraints = tightened(trial.constraints);
        for (int c = 0; c < constraints.length; c++) {
            constraints[c] +=
                    overshoot * Math.max(0, trial.constraints[c]) - Vectors.dot(gradients[c + 1], taken.shares());
        }
        Move corrected = solve(constraints);
        if (!Double.isFinite(relativeLength(corrected))) {
            return shrink(step);
        }
        return Step.of(variables.sorted(moved(corrected)), second -> {
            if (accepts(second, corrected, predicted)) {
                return advance(second, corrected);
            }
            boolean goesOn = corrections > 1 && second.isBarred();
            return goesOn ? correct(second, corrected, step, predicted, corrections - 1) : shrink(step);
        });
    }

    private Step shrink(Move rejected) {
        radius = SHRINKING * Math.min(radius, Vectors.maxNorm(rejected.shares()));
        return tryStep();
    }

    private boolean accepts(Sample trial, Move step, double predicted) {
        if (differences.barred && trial.isFeasible()) {
            return true;
        }
        double gain = known(current) - known(trial) + penalty(current.constraints) - penalty(trial.constraints);
        boolean restores = trial.violation < current.violation && relativeLength(step) < RESTORING_STEP;
        return (isFinite(trial) || (differences.barred && trial.isBarred()))
                && (restores || gain > ACCEPTED * Math.max(0, predicted));
    }

    /** Moves to the trial, and returns the step that measures the gradients there. */
    private Step advance(Sample trial, Move step) {
        boolean reordered = hasWideBlocks() && !Arrays.equals(trial.x, moved(step));
        double length = Vectors.maxNorm(step.shares());
        radius = Math.min(1, Math.min(MAX_GROWTH * length, Math.max(radius, MIN_GROWTH * length)));
        hasCoarseGradients = relativeLength(step) > COARSE_STEP;
        current = trial;
        if (reordered) {
            return restart(length);
        }
        double[] before = lagrangianGradient(step);
        return measure(length, () -> {
            // The multipliers of an infeasible subproblem are its penalties, which say nothing about curvature.
            if (step.reachesFeasibility()) {
                double[] change = lagrangianGradient(step);
                Vectors.addScaled(change, -1, before);
                model.update(step.shares(), change);
            }
            return tryStep();
        });
    }

    /** Powell's rule, which keeps each weight above its multiplier. Constraints that sorting can exchange share one. */
    private void updateWeights(Move step) {
        double kept = reachedFeasibility ? 0.5 : 0;
        for (int c = 0; c < weights.length; c++) {
            double wanted = WEIGHT_PER_MULTIPLIER * step.multipliers()[c];
            weights[c] = Math.max(wanted, kept * weights[c] + (1 - kept) * wanted);
        }
        if (hasWideBlocks()) {
            Arrays.fill(weights, Vectors.maxNorm(weights));
        }
        reachedFeasibility = step.reachesFeasibility();
    }

    private double[] lagrangianGradient(Move step) {
        double[] gradient = gradients[0].clone();
        for (int c = 0; c < weights.length; c++) {
            Vectors.addScaled(gradient, step.multipliers()[c], gradients[c + 1]);
        }
        return gradient;
    }

    private double[] tightened(double[] constraints) {
        double[] tightened = constraints.clone();
        double[] reaches = staysInside ? differences.reaches(current.x, gradients) : new double[gradients.length];
        for (int c = 0; c < tightened.length; c++) {
            tightened[c] += 2 * reaches[c + 1];
            for (int j = 0; constraints[c] > 0 && j < moving.length; j++) {
                tightened[c] += MARGIN * Math.abs(gradients[c + 1][j]) * scale(j);
            }
        }
        return tightened;
    }

    /** The model's own minimum tells what is left to gain only if the trust region does not cut the step short. */
    private boolean leadsNowhereNew(Move step, double predicted) {
        boolean isNewtonStep = step.reachesFeasibility() && Vectors.maxNorm(step.shares()) < radius / 2;
        return isNewtonStep
                && !differences.barred
                && model.hasCurvature()
                && cutoff.rulesOut(current, current.value - DOUBT * Math.abs(predicted));
    }

    /** Returns whether a violated constraint does not depend on the moving variables here. */
    private boolean violatesAConstant() {
        for (int c = 0; c < weights.length; c++) {
            if (current.constraints[c] > 0 && Vectors.maxNorm(gradients[c + 1]) == 0) {
                return true;
            }
        }
        return false;
    }

    /** Returns the value of f as the merit function counts it. */
    private double known(Sample sample) {
        return differences.barred ? 0 : sample.value;
    }

    private double penalty(double[] constraints) {
        double sum = 0;
        for (int c = 0; c < weights.length; c++) {
            sum += weights[c] * Math.max(0, constraints[c]);
        }
        return sum;
    }

    private double relativeLength(Move step) {
        double length = 0;
        for (int j = 0; j < moving.length; j++) {
            length = Math.max(length, Math.abs(step.shares()[j]) / scale(j));
        }
        return length;
    }

    private double scale(int j) {
        return variables.scale(moving[j], current.x[moving[j]]);
    }

    private double[] moved(Move step) {
        double[] x = current.x.clone();
        for (int j = 0; j < moving.length; j++) {
            x[moving[j]] = variables.moved(moving[j], x[moving[j]], step.shares()[j]);
        }
        return x;
    }

    private boolean hasWideBlocks() {
        return variables.blocks().length > 1 && variables.blocks()[0].length > 1;
    }

    private static boolean isFinite(Sample sample) {
        return Double.isFinite(sample.value) && Double.isFinite(sample.violation);
    }
}
