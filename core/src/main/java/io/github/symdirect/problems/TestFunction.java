package io.github.symdirect.problems;

import io.github.symdirect.Problem;
import io.github.symdirect.Symmetry;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/** Functions with known minima. Each constant gives its usual bounds. */
public enum TestFunction implements ToDoubleFunction<double[]> {
    /** The paper's Example 1, on [0, 11]². */
    EXAMPLE_1(2, 0, 11, -147.1049155426276),
    /** The paper's Example 4: ten values in three clusters by squared distance, on [0, 1]³. */
    EXAMPLE_4(3, 0, 1, 0.0625917628),
    /** Alolyan's function, on [−1, 1]². */
    ALOLYAN(2, -1, 1, -32.0 / 27),
    /** Easom's function, on [−30, 30]². */
    EASOM(2, -30, 30, -1),
    /** Rastrigin's function, on [−5, 6]ⁿ. On the paper's [−5, 5]ⁿ the first sample is the minimum. */
    RASTRIGIN(0, -5, 6, 0),
    /** Shubert's function, on [−10, 10]². The paper's minimum, −186.72154, is too high. */
    SHUBERT(2, -10, 10, -186.7309088310239),
    /** The paper's function (23) for n ≥ 2, on [−5, 5]ⁿ, with a = 1, which the paper does not give. */
    FUNCTION_23(0, -5, 5, 0),
    /** The Styblinski–Tang function, on [−5, 5]ⁿ. */
    STYBLINSKI_TANG(0, -5, 5, -39.16616570377141),
    /** Schwefel's Σ −x sin √|x|, on [−500, 500]ⁿ. */
    SCHWEFEL(0, -500, 500, -418.9828872724338),
    /** Ackley's function, on [−15, 35]ⁿ. */
    ACKLEY(0, -15, 35, 0),
    /** Σ x², on [−2, 5]ⁿ. */
    SPHERE(0, -2, 5, 0),
    /** Rosenbrock's valley for n ≥ 2, on [−5, 10]ⁿ. It and all that follow are not symmetric. */
    ROSENBROCK(0, -5, 10, 0),
    /** Shekel's function with 5 terms, on [0, 10]⁴. */
    SHEKEL_5(4, 0, 10, -10.1531996790582),
    /** Shekel's function with 7 terms, on [0, 10]⁴. */
    SHEKEL_7(4, 0, 10, -10.4029405668187),
    /** Shekel's function with 10 terms, on [0, 10]⁴. */
    SHEKEL_10(4, 0, 10, -10.536409816692),
    /** Hartman's function, on [0, 1]³. */
    HARTMAN_3(3, 0, 1, -3.86278214782076),
    /** Hartman's function, on [0, 1]⁶. */
    HARTMAN_6(6, 0, 1, -3.32236801141551),
    /** Branin's function, on [−5, 10] × [0, 15]. */
    BRANIN(2, -5, 10, 0.397887357729738),
    /** The Goldstein–Price function, on [−2, 2]². */
    GOLDSTEIN_PRICE(2, -2, 2, 3),
    /** The six-hump camel, on [−3, 3] × [−2, 2]. */
    SIX_HUMP_CAMEL(2, -3, 3, -1.03162845348988);

    /** Zero where any dimension will do; the minimum is then that of one coordinate. */
    private final int dimension;

    private final double lower;
    private final double upper;
    private final double minimum;

    TestFunction(int dimension, double lower, double upper, double minimum) {
        this.dimension = dimension;
        this.lower = lower;
        this.upper = upper;
        this.minimum = minimum;
    }

    /**
     * Returns the function with this name, such as {@code styblinski-tang}; case, hyphens and underscores do not count.
     *
     * @throws IllegalArgumentException with the known names, if there is none
     */
    public static TestFunction named(String name) {
        for (TestFunction function : values()) {
            if (function.name().replace("_", "").equalsIgnoreCase(name.replaceAll("[-_]", ""))) {
                return function;
            }
        }
        throw new IllegalArgumentException(
                "unknown function '" + name + "'; the known ones are " + Arrays.toString(values()));
    }

    /** Throws {@link IllegalArgumentException} unless the function is defined in {@code n} variables. */
    public void checkDimension(int n) {
        int least = this == FUNCTION_23 || this == ROSENBROCK ? 2 : 1;
        if (dimension > 0 ? n != dimension : n < least) {
            String needed = dimension > 0 ? "= " + dimension : "of at least " + least;
            throw new IllegalArgumentException(this + " needs n " + needed + ", but n is " + n);
        }
    }

    /** Returns whether the order of the coordinates leaves the value unchanged. */
    public boolean symmetric() {
        return compareTo(ROSENBROCK) < 0;
    }

    /** Returns the least value within the usual bounds. */
    public double minimum(int n) {
        checkDimension(n);
        return dimension > 0 ? minimum : n * minimum;
    }

    /** Returns the problem on the usual bounds, with full symmetry if the function has it. */
    public Problem problem(int n) {
        return problem(n, symmetric() ? Symmetry.full() : Symmetry.none());
    }

    /** Returns the problem on the usual bounds, with the given symmetry. */
    public Problem problem(int n, Symmetry symmetry) {
        checkDimension(n);
        Problem.Builder builder = Problem.builder(n).symmetry(symmetry).objective(this);
        return (switch (this) {
                    case BRANIN -> builder.bounds(new double[] {lower, 0}, new double[] {upper, 15});
                    case SIX_HUMP_CAMEL -> builder.bounds(new double[] {lower, -2}, new double[] {upper, 2});
                    default -> builder.bounds(lower, upper);
                })
                .build();
    }

    @Override
    public double applyAsDouble(double[] x) {
        return switch (this) {
            case EXAMPLE_1 -> Formulas.example1(x[0], x[1]);
            case EXAMPLE_4 -> Formulas.example4(x);
            case ALOLYAN -> Formulas.alolyan(x[0], x[1]);
            case EASOM -> Formulas.easom(x[0], x[1]);
            case RASTRIGIN -> Formulas.rastrigin(x);
            case SHUBERT -> Formulas.shubertFactor(x[0]) * Formulas.shubertFactor(x[1]);
            case FUNCTION_23 -> Formulas.function23(x);
            case STYBLINSKI_TANG -> Formulas.styblinskiTang(x);
            case SCHWEFEL -> Formulas.schwefel(x);
            case ACKLEY -> Formulas.ackley(x);
            case SPHERE -> Formulas.sphere(x);
            case ROSENBROCK -> Formulas.rosenbrock(x);
            case SHEKEL_5 -> Formulas.shekel(x, 5);
            case SHEKEL_7 -> Formulas.shekel(x, 7);
            case SHEKEL_10 -> Formulas.shekel(x, 10);
            case HARTMAN_3, HARTMAN_6 -> Formulas.hartman(x);
            case BRANIN -> Formulas.branin(x[0], x[1]);
            case GOLDSTEIN_PRICE -> Formulas.goldsteinPrice(x[0], x[1]);
            case SIX_HUMP_CAMEL -> Formulas.sixHumpCamel(x[0], x[1]);
        };
    }

    /** Returns the name as on the command line, such as {@code styblinski-tang}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
