/** Gets values for points: from the cache, from the checkpoint, or by calling the objective. */
@NullMarked
package io.github.symdirect.internal.evaluate;

import org.jspecify.annotations.NullMarked;
