/** The rows of an .xlsx workbook. */
@NullMarked
package io.github.symdirect.cli.input.format.workbook;

import org.jspecify.annotations.NullMarked;
