/** Reads arrays of binary numbers. */
@NullMarked
package io.github.symdirect.cli.input.format.array;

import org.jspecify.annotations.NullMarked;
