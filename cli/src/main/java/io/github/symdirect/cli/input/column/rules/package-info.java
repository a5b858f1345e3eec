/** The rules that tell data from what else a table holds: notes, totals, odd rows and codes for "no data". */
@NullMarked
package io.github.symdirect.cli.input.column.rules;

import org.jspecify.annotations.NullMarked;
