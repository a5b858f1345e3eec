/** The columns of Parquet files. */
@NullMarked
package io.github.symdirect.cli.input.format.parquet;

import org.jspecify.annotations.NullMarked;
