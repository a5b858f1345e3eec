package io.github.symdirect.cluster.internal.data;

import org.jspecify.annotations.Nullable;

/**
 * A method's answer for one k.
 *
 * @param cuts k + 1 strictly ascending indices into the {@link SortedValues}, from 0 to their size
 * @param centers ascending; null stands for the distance's closed-form centers
 */
@SuppressWarnings("ArrayRecordComponent") // Handed over once and never compared.
public record Partition(int[] cuts, double @Nullable [] centers, long evaluations) {}
