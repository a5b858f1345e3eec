/** Descents to a local minimum, and the scaled coordinates in which they and the global methods move. */
@NullMarked
package io.github.symdirect.internal.local.descent;

import org.jspecify.annotations.NullMarked;
