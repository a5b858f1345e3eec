/** The cost and the best centre of a run of sorted values, for each distance, in about logarithmic time. */
@NullMarked
package io.github.symdirect.cluster.internal.cost;

import org.jspecify.annotations.NullMarked;
