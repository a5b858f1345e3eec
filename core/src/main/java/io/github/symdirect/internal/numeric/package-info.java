/** Vectors, factors, random numbers and comparisons of doubles. */
@NullMarked
package io.github.symdirect.internal.numeric;

import org.jspecify.annotations.NullMarked;
