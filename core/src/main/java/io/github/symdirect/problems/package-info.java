/** Test problems with known minima, from the SymDIRECT paper and the DIRECT literature. */
@NullMarked
package io.github.symdirect.problems;

import org.jspecify.annotations.NullMarked;
