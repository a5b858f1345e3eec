/** Rows of cells, as every kind of table gives them. */
@NullMarked
package io.github.symdirect.cli.input.row;

import org.jspecify.annotations.NullMarked;
