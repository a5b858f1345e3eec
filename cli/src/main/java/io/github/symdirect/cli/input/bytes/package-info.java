/** The bytes of an input, and the limits on their size. */
@NullMarked
package io.github.symdirect.cli.input.bytes;

import org.jspecify.annotations.NullMarked;
