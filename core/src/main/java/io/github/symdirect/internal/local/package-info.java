/**
 * The default preset's local search: its scheduler, and the methods that look for new basins.
 *
 * <p>A method returns a {@code Step}: some points as f sees them, and a function from the answers to the next step. The
 * tasks write the points, so that part must change nothing. {@code Region.ask} makes a step from scaled coordinates. A
 * new method needs a row in {@code Method} and a case in {@code Portfolio.start}.
 */
@NullMarked
package io.github.symdirect.internal.local;

import org.jspecify.annotations.NullMarked;
