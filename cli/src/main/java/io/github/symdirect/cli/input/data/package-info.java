/** What reading gives, whatever the format. */
@NullMarked
package io.github.symdirect.cli.input.data;

import org.jspecify.annotations.NullMarked;
