/** The {@code minimize} command: its options, the outside programs it talks to, and the record of a run. */
@NullMarked
package io.github.symdirect.cli.minimize;

import org.jspecify.annotations.NullMarked;
