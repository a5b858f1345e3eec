/** The default preset's local search. */
@NullMarked
package io.github.symdirect.internal.local;

import org.jspecify.annotations.NullMarked;
