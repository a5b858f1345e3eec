/**
 * One-dimensional clustering: k centres that minimise Σ weight × distance to the nearest centre. Start at {@link
 * io.github.symdirect.cluster.Clustering}.
 */
@NullMarked
package io.github.symdirect.cluster;

import org.jspecify.annotations.NullMarked;
