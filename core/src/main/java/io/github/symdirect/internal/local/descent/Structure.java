package io.github.symdirect.internal.local.descent;

import io.github.symdirect.internal.geometry.Domain;

/** What is interchangeable in a problem, which decides the local methods that suit it. */
public enum Structure {
    NONE,
    /** Single coordinates, which therefore have an order. */
    SORTED,
    /** Blocks of several coordinates, such as points in space. */
    BLOCKS;

    /** Returns the structure of a domain's sides. */
    public static Structure of(Domain domain) {
        return domain.blocks < 2 ? NONE : domain.blockSize == 1 ? SORTED : BLOCKS;
    }
}
