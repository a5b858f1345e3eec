/** Finds the header and the start of the data among the first rows of a table. */
@NullMarked
package io.github.symdirect.cli.input.row.layout;

import org.jspecify.annotations.NullMarked;
