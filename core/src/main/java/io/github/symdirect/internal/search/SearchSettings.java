package io.github.symdirect.internal.search;

import io.github.symdirect.internal.select.SelectionSettings;

/**
 * The settings of a {@link Search}.
 *
 * @param selection what decides which boxes a round divides
 * @param localSearch whether local methods add points of their own to the rounds
 * @param maxEvaluations the budget, which is never exceeded
 */
public record SearchSettings(SelectionSettings selection, boolean localSearch, long maxEvaluations) {}
