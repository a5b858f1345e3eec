/** The files that record a search: its trace, its samples and its plot. */
@NullMarked
package io.github.symdirect.cli.minimize.recording;

import org.jspecify.annotations.NullMarked;
