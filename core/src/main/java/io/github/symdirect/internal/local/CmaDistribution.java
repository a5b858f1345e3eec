package io.github.symdirect.internal.local;

import io.github.symdirect.internal.numeric.Cholesky;
import io.github.symdirect.internal.numeric.SplitMix64;
import io.github.symdirect.internal.numeric.Vectors;

/**
 * The search distribution of the CMA evolution strategy, with the rates of Hansen's tutorial. It samples through a
 * Cholesky factor, which needs no eigenvectors.
 */
final class CmaDistribution {
    private final int sides;
    private final double[] mean;
    private final double[][] covariance;
    private final double[][] factor;
    private final double[][] draws;
    private final double[][] steps;
    private final double[] weights;
    private final double[] spreadPath;
    private final double[] shapePath;
    /** The number of equal weights that would average as well. */
    private final double effective;

    private final double spreadRate;
    private final double pathRate;
    private final double rankOneRate;
    private final double rankManyRate;
    private double spread;

    CmaDistribution(double[] mean, double spread, int population) {
        sides = mean.length;
        this.mean = mean.clone();
        this.spread = spread;
        covariance = new double[sides][sides];
        factor = new double[sides][sides];
        for (int side = 0; side < sides; side++) {
            covariance[side][side] = 1;
            factor[side][side] = 1;
        }
        draws = new double[population][sides];
        steps = new double[population][sides];
        spreadPath = new double[sides];
        shapePath = new double[sides];
        weights = weights(population / 2);
        effective = 1 / Vectors.dot(weights, weights);
        spreadRate = (effective + 2) / (sides + effective + 5);
        pathRate = (4 + effective / sides) / (sides + 4 + 2 * effective / sides);
        rankOneRate = 2 / ((sides + 1.3) * (sides + 1.3) + effective);
        rankManyRate = Math.min(
                0.95 - rankOneRate, 2 * (effective - 1.75 + 1 / effective) / ((sides + 2.0) * (sides + 2) + effective));
    }

    /** Returns the largest standard deviation along a side. */
    double widest() {
        double variance = 0;
        for (int side = 0; side < sides; side++) {
            variance = Math.max(variance, covariance[side][side]);
        }
        return spread * Math.sqrt(variance);
    }

    void sample(int member, SplitMix64 random, double[] point) {
        double[] draw = draws[member];
        for (int side = 0; side < sides; side++) {
            draw[side] = random.normal();
            steps[member][side] = Vectors.dot(factor[side], draw, side + 1);
            point[side] = mean[side] + spread * steps[member][side];
        }
    }

    /** Moves towards the best members of the last sample. Returns false once the covariance has degenerated. */
    boolean learn(int[] ranking) {
        double spreadGain = Math.sqrt(spreadRate * (2 - spreadRate) * effective);
        double pathGain = Math.sqrt(pathRate * (2 - pathRate) * effective);
        for (int side = 0; side < sides; side++) {
            double draw = 0;
            double step = 0;
            for (int rank = 0; rank < weights.length; rank++) {
                draw += weights[rank] * draws[ranking[rank]][side];
                step += weights[rank] * steps[ranking[rank]][side];
            }
            mean[side] += spread * step;
            spreadPath[side] = (1 - spreadRate) * spreadPath[side] + spreadGain * draw;
            shapePath[side] = (1 - pathRate) * shapePath[side] + pathGain * step;
        }
        for (int side = 0; side < sides; side++) {
            for (int other = 0; other <= side; other++) {
                double observed = 0;
                for (int rank = 0; rank < weights.length; rank++) {
                    observed += weights[rank] * steps[ranking[rank]][side] * steps[ranking[rank]][other];
                }
                covariance[side][other] = (1 - rankOneRate - rankManyRate) * covariance[side][other]
                        + rankOneRate * shapePath[side] * shapePath[other]
                        + rankManyRate * observed;
            }
        }
        double damping = 1 + spreadRate + 2 * Math.max(0, Math.sqrt((effective - 1) / (sides + 1)) - 1);
        double excess = Vectors.dot(spreadPath, spreadPath) / sides - 1;
        spread *= StrictMath.exp(Math.min(1, spreadRate / damping * excess / 2));
        // Wider than the bounds, samples are merely uniform.
        spread /= Math.max(1, widest());
        return factorise();
    }

    private boolean factorise() {
        for (int side = 0; side < sides; side++) {
            System.arraycopy(covariance[side], 0, factor[side], 0, side + 1);
            if (!Cholesky.factorRow(factor, side, 0)) {
                return false;
            }
        }
        return true;
    }

    private static double[] weights(int parents) {
        double[] weights = new double[parents];
        double sum = 0;
        for (int rank = 0; rank < parents; rank++) {
            weights[rank] = StrictMath.log((parents + 0.5) / (rank + 1));
            sum += weights[rank];
        }
        for (int rank = 0; rank < parents; rank++) {
            weights[rank] /= sum;
        }
        return weights;
    }
}
