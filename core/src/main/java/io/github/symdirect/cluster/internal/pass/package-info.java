/** One pass of the exact method: the cheapest clustering at a given price for each cluster. */
@NullMarked
package io.github.symdirect.cluster.internal.pass;

import org.jspecify.annotations.NullMarked;
