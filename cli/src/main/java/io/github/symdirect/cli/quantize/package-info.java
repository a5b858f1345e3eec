/** The {@code quantize} command: an optimal codebook for each row or tensor of a model. */
@NullMarked
package io.github.symdirect.cli.quantize;

import org.jspecify.annotations.NullMarked;
