/** The rules that tell data from what else a table holds: notes, totals, summaries and codes for "no data". */
@NullMarked
package io.github.symdirect.cli.input.rules;

import org.jspecify.annotations.NullMarked;
