/** Global minimisation with SymDIRECT: DIRECT confined to the sorted region Δ = {x1 ≥ … ≥ xn}. */
@NullMarked
package io.github.symdirect;

import org.jspecify.annotations.NullMarked;
