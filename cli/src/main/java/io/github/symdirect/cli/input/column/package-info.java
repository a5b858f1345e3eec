/** What reading gives, whatever the format. */
@NullMarked
package io.github.symdirect.cli.input.column;

import org.jspecify.annotations.NullMarked;
