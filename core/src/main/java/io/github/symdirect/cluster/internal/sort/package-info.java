/** Sorts rows in parallel and merges equal values. */
@NullMarked
package io.github.symdirect.cluster.internal.sort;

import org.jspecify.annotations.NullMarked;
