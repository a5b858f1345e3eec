/** The choice of the boxes to divide, and the Lipschitz lower bound. */
@NullMarked
package io.github.symdirect.internal.select;

import org.jspecify.annotations.NullMarked;
