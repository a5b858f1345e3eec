package io.github.symdirect.internal.local;

/**
 * A local method, which never calls the objective: it proposes points and is told their values, in turns. Points are in
 * unit coordinates, where the bounds are [−1, 1].
 */
interface LocalMethod {
    /**
     * Chooses the next points and returns how many those are, or 0 once the method has ended.
     *
     * @param room how many points can be evaluated at once; a method may propose fewer or more
     */
    int ask(int room);

    /** Writes one of the proposed points. Several threads call this at once, and a point may be asked for twice. */
    void pointOf(int index, double[] point);

    /** Takes the values of the proposed points, which start at {@code values[first]}; +∞ where undefined. */
    void tell(double[] values, int first);
}
