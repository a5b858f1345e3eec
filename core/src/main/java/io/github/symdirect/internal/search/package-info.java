/** The search loop, which joins selection, division and local search. */
@NullMarked
package io.github.symdirect.internal.search;

import org.jspecify.annotations.NullMarked;
