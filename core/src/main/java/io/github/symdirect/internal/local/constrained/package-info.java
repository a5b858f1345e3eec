/**
 * Local searches from many starts, which run beside the box search when a problem has constraints or integers, or when
 * several optima are wanted. The box search sees one number for each point. These methods see each constraint's own
 * value and the kind of each variable.
 *
 * <p>No method calls the objective. It returns a {@code Step}: the points that it needs, and what it does next.
 */
@NullMarked
package io.github.symdirect.internal.local.constrained;

import org.jspecify.annotations.NullMarked;
