package io.github.symdirect.internal.round;

/** The variants of DIRECT, which differ in how boxes are measured, selected and divided. */
public enum Variant {
    /** Cuts the longest sides in the order of their numbers, and selects more boxes as the run goes on. */
    IN_ORDER,
    /** Gablonsky's locally biased form: size is the longest side, and one box of a size is selected. */
    DIRECT_L,
    /** The original: size is the diagonal, and all boxes that tie are selected. */
    DIRECT
}
