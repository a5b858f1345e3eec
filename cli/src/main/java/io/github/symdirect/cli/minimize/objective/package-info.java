/** What the command minimises: a built-in function, or the copies of an outside program. */
@NullMarked
package io.github.symdirect.cli.minimize.objective;

import org.jspecify.annotations.NullMarked;
