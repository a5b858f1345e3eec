/** The boxes in memory, grouped by size and ordered by value. */
@NullMarked
package io.github.symdirect.internal.store;

import org.jspecify.annotations.NullMarked;
