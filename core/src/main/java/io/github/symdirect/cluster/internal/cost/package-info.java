/** The cost and the best center of an interval of sorted values, for each distance, in about logarithmic time. */
@NullMarked
package io.github.symdirect.cluster.internal.cost;

import org.jspecify.annotations.NullMarked;
