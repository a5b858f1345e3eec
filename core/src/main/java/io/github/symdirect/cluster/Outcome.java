package io.github.symdirect.cluster;

import org.jspecify.annotations.Nullable;

/**
 * What became of one of many problems. Exactly one component is null.
 *
 * @param clusters the result, if the problem was solved
 * @param failure what solving it alone would have thrown, if it was not
 */
public record Outcome(@Nullable Clusters clusters, @Nullable RuntimeException failure) {}
