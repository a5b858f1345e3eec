/** The integer grid, the sorted region Δ, and the map to the caller's coordinates. */
@NullMarked
package io.github.symdirect.internal.geometry;

import org.jspecify.annotations.NullMarked;
