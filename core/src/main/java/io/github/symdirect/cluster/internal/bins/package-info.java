/**
 * The exact method without a sort, for values that are read in passes and never held all at once.
 *
 * <p>A <em>binade</em> is the set of doubles of one sign and exponent, in which a value is linear in its sort key. A
 * <em>bin</em> is an interval of values within one binade, of which only the count, the sum and two bounds are known.
 * These are integers, so they do not depend on the order in which threads add to them.
 */
@NullMarked
package io.github.symdirect.cluster.internal.bins;

import org.jspecify.annotations.NullMarked;
