/** The charts of {@code cluster --plot}. */
@NullMarked
package io.github.symdirect.cli.cluster.plot;

import org.jspecify.annotations.NullMarked;
