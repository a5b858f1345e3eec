/** The log of evaluations from which a run resumes. */
@NullMarked
package io.github.symdirect.internal.checkpoint;

import org.jspecify.annotations.NullMarked;
