import io.github.symdirect.Options;
import io.github.symdirect.Problem;
import io.github.symdirect.Result;
import io.github.symdirect.SymDirect;
import io.github.symdirect.Symmetry;
import io.github.symdirect.parallel.ForkJoinWorkers;
import java.util.Locale;
import java.util.Random;

/** Four centers in the plane are four interchangeable blocks of (x, y). */
public final class KMeansInThePlane {
    private static final double[][] TRUE_CENTERS = {{9, 2}, {6, 8}, {3, 1}, {1, 6}};
    private static final int K = TRUE_CENTERS.length;

    private KMeansInThePlane() {}

    public static void main(String[] args) {
        Random random = new Random(1);
        double[][] points = new double[400][];
        for (int i = 0; i < points.length; i++) {
            double[] center = TRUE_CENTERS[i % K];
            points[i] = new double[] {center[0] + random.nextGaussian() / 2, center[1] + random.nextGaussian() / 2};
        }

        Problem problem = Problem.builder(2 * K)
                .bounds(0, 10)
                .symmetry(Symmetry.blocks(K, 2))
                .objective(centers -> sumOfSquares(points, centers))
                .build();
        try (var workers = ForkJoinWorkers.allCores()) {
            Result result = SymDirect.minimize(
                    problem,
                    Options.builder().maxEvaluations(5000).workers(workers).build());
            double[] centers = result.x();
            for (int j = 0; j < K; j++) {
                System.out.printf(Locale.ROOT, "x %.2f y %.2f%n", centers[2 * j], centers[2 * j + 1]);
            }
        }
    }

    private static double sumOfSquares(double[][] points, double[] centers) {
        double sum = 0;
        for (double[] point : points) {
            double nearest = Double.POSITIVE_INFINITY;
            for (int j = 0; j < centers.length; j += 2) {
                double across = point[0] - centers[j];
                double up = point[1] - centers[j + 1];
                nearest = Math.min(nearest, across * across + up * up);
            }
            sum += nearest;
        }
        return sum;
    }
}
