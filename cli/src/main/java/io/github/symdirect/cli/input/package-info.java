/**
 * Reads numbers from a file of any known format: {@code bytes} unpacks it, a {@code format} cuts it into each {@code
 * row}, and {@code column} turns those into numbers, as the user's {@code request} says. Bad input is an
 * IllegalArgumentException.
 */
@NullMarked
package io.github.symdirect.cli.input;

import org.jspecify.annotations.NullMarked;
