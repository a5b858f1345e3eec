package io.github.symdirect;

import java.util.Locale;

/** How boxes are measured, chosen and divided. Each works with any {@link Symmetry}. */
public enum Preset {
    /** Needs the fewest evaluations: divides one longest side, widens its rounds with age and refines good points. */
    DEFAULT,
    /** Algorithm 2 of Grbić, Nyarko and Scitovski. Without symmetry it is Gablonsky's DIRECT-L. */
    PAPER,
    /** The original DIRECT of Jones, Perttunen and Stuckman. */
    JONES;

    /** Returns the name in lower case, as on the command line. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
