/** Descents to a local minimum, and the steps, points and regions in which all local methods are written. */
@NullMarked
package io.github.symdirect.internal.local.descent;

import org.jspecify.annotations.NullMarked;
