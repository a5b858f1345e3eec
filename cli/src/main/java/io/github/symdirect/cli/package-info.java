/** The entry point of the command line. No package of this module is an API. */
@NullMarked
package io.github.symdirect.cli;

import org.jspecify.annotations.NullMarked;
