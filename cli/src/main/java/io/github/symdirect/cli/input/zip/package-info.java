/** Zip archives that hold one table. */
@NullMarked
package io.github.symdirect.cli.input.zip;

import org.jspecify.annotations.NullMarked;
