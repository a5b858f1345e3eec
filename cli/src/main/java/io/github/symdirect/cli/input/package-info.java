/** Reads numbers from a file of any known format. Bad input is an IllegalArgumentException. */
@NullMarked
package io.github.symdirect.cli.input;

import org.jspecify.annotations.NullMarked;
