/** Sorted values, the arithmetic of distances, and the sums and searches that all clustering methods share. */
@NullMarked
package io.github.symdirect.cluster.internal.data;

import org.jspecify.annotations.NullMarked;
