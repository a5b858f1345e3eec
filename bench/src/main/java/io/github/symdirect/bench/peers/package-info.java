/** Drivers for other people's implementations, and the comparison with them. */
@NullMarked
package io.github.symdirect.bench.peers;

import org.jspecify.annotations.NullMarked;
