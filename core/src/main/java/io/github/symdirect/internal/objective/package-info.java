/** Gets values for points: from earlier results, from the checkpoint, or by calling the objective. */
@NullMarked
package io.github.symdirect.internal.objective;

import org.jspecify.annotations.NullMarked;
