/**
 * One-dimensional clustering: k centers that minimise Σ weight × distance to the nearest center. Start at {@link
 * io.github.symdirect.cluster.Clustering}.
 */
@NullMarked
package io.github.symdirect.cluster;

import org.jspecify.annotations.NullMarked;
