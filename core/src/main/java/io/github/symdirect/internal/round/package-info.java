/** One round of the search: divide the selected boxes, evaluate their children and file them. */
@NullMarked
package io.github.symdirect.internal.round;

import org.jspecify.annotations.NullMarked;
