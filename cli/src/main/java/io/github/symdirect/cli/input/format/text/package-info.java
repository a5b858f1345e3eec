/** Decodes a text file and splits it into rows. */
@NullMarked
package io.github.symdirect.cli.input.format.text;

import org.jspecify.annotations.NullMarked;
