/** The time and the memory of typical jobs. */
@NullMarked
package io.github.symdirect.bench.speed;

import org.jspecify.annotations.NullMarked;
