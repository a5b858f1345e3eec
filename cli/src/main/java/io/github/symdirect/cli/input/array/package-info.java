/** Reads arrays of binary numbers. */
@NullMarked
package io.github.symdirect.cli.input.array;

import org.jspecify.annotations.NullMarked;
