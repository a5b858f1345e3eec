package io.github.symdirect.internal.select;

import io.github.symdirect.internal.round.Variant;

/**
 * What decides which boxes a round divides.
 *
 * @param variant how boxes are measured, selected and divided
 * @param eps the relative gain that a box must promise
 * @param coarseEps the same while local search has exhausted the surroundings of the best point
 * @param batch how many evaluations a round should hold
 * @param lipschitz the objective's Lipschitz constant, or NaN
 * @param gap the distance between the best value and the lower bound that ends the run, or NaN
 */
public record SelectionSettings(
        Variant variant, double eps, double coarseEps, int batch, double lipschitz, double gap) {}
