/** The exact method: the proven optimum by dynamic programming with a price for each cluster. */
@NullMarked
package io.github.symdirect.cluster.internal.exact;

import org.jspecify.annotations.NullMarked;
