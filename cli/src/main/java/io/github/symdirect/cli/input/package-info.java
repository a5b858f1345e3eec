/** Reads numbers from text tables, workbooks and NumPy arrays. Bad input is an IllegalArgumentException. */
@NullMarked
package io.github.symdirect.cli.input;

import org.jspecify.annotations.NullMarked;
