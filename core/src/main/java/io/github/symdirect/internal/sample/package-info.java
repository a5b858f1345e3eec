/** Evaluated points in the units of the caller, and the kinds of variable: continuous, integer and on a log scale. */
@NullMarked
package io.github.symdirect.internal.sample;

import org.jspecify.annotations.NullMarked;
