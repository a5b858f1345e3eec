package io.github.symdirect.bench.solutions;

import java.util.List;

/** The sets of problems. */
public enum Suite {
    /** The nine problems of the README. */
    HEADLINE,
    /** Other sizes and other families with symmetry. */
    SYMMETRIC,
    /** Functions without symmetry. */
    ROTATED;

    /** Returns the problems, each with its published best value unless a comment says otherwise. */
    public List<KnownProblem> problems() {
        return switch (this) {
            case HEADLINE ->
                List.of(
                        PointSets.thomson(12, 49.165253),
                        PointSets.thomson(32, 412.261275),
                        PointSets.lennardJones(10, -28.422532),
                        PointSets.lennardJones(13, -44.326801),
                        PointSets.lennardJones(19, -72.659782),
                        PointSets.packing(7, 0.535898385),
                        PointSets.packing(10, 0.421279544),
                        Fits.iris(10, 25.834055),
                        Fits.chebyquad(10, 4.772713e-3));
            case SYMMETRIC -> symmetric();
            case ROTATED -> Rotated.all();
        };
    }

    private static List<KnownProblem> symmetric() {
        return List.of(
                PointSets.thomson(7, 14.452977),
                PointSets.thomson(20, 150.881568),
                PointSets.logEnergy(12, -21.606145),
                PointSets.lennardJones(6, -12.712062),
                PointSets.lennardJones(8, -19.821489),
                PointSets.lennardJones(15, -52.322627),
                PointSets.morse(7, -16.207580),
                PointSets.morse(11, -31.521880),
                PointSets.tammes(7, 77.869542),
                PointSets.tammes(10, 66.146822),
                PointSets.tammes(13, 57.136703),
                PointSets.packing(5, 0.707106781),
                PointSets.packing(8, 0.517638090),
                PointSets.packing(13, 0.366096008),
                PointSets.heilbronn(6, 0.125),
                PointSets.heilbronn(7, 0.083859),
                Fits.iris(3, 78.851441),
                Fits.iris(5, 46.446182),
                Fits.iris(7, 34.298230),
                Fits.chebyquad(8, 3.516874e-3),
                Fits.gaussRule(5),
                // For the rest, the best value is the least that any method here has found in long runs.
                PointSets.riesz(14, 277.68964),
                Fits.weber(5, 15.693663),
                Fits.weber(12, 9.3539655),
                Fits.mixture(4, 202.38009),
                Fits.knots(12, 0.34405492),
                Fits.design(8, -7.7671494));
    }
}
