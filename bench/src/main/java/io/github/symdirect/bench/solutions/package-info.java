/** Problems with known optima, and the evaluations and waves that the engine and two peers need to solve them. */
@NullMarked
package io.github.symdirect.bench.solutions;

import org.jspecify.annotations.NullMarked;
