/** The columns of Parquet files. */
@NullMarked
package io.github.symdirect.cli.input.parquet;

import org.jspecify.annotations.NullMarked;
