/** What the user asked for: which columns, and how to read the file. */
@NullMarked
package io.github.symdirect.cli.input.request;

import org.jspecify.annotations.NullMarked;
