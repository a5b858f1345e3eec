/** Turns the rows of a table into columns of numbers. */
@NullMarked
package io.github.symdirect.cli.input.column.table;

import org.jspecify.annotations.NullMarked;
