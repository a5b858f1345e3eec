/** What the BIC of a range of k needs to know of the values: their resolution, and fast sums over them. */
@NullMarked
package io.github.symdirect.cluster.internal.choose;

import org.jspecify.annotations.NullMarked;
