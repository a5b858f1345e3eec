/** The SymDIRECT method for any distance: searches windows of adjacent clusters and combines their moves. */
@NullMarked
package io.github.symdirect.cluster.internal.window;

import org.jspecify.annotations.NullMarked;
