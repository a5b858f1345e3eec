/** Reads one cell as a number, in any common style. */
@NullMarked
package io.github.symdirect.cli.input.row.number;

import org.jspecify.annotations.NullMarked;
