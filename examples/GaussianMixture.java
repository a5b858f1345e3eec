import io.github.symdirect.Options;
import io.github.symdirect.Problem;
import io.github.symdirect.SymDirect;
import io.github.symdirect.Symmetry;
import io.github.symdirect.parallel.ForkJoinWorkers;
import java.util.Locale;
import java.util.Random;

/** Fits three Gaussians by maximum likelihood. Each is a block of (mean, deviation, weight). */
public final class GaussianMixture {
    private static final int SIZE = 3;

    private GaussianMixture() {}

    public static void main(String[] args) {
        // Means 6, 1 and −4; deviations 1, 0.5 and 1.2; shares 0.5, 0.2 and 0.3.
        Random random = new Random(1);
        double[] values = new double[1000];
        for (int i = 0; i < values.length; i++) {
            double noise = random.nextGaussian();
            values[i] = i < 500 ? 6 + noise : i < 700 ? 1 + 0.5 * noise : -4 + 1.2 * noise;
        }

        // The likelihood has no maximum if a deviation can reach zero.
        double[] lower = {-10, 0.2, 0.01, -10, 0.2, 0.01, -10, 0.2, 0.01};
        double[] upper = {10, 5, 1, 10, 5, 1, 10, 5, 1};
        Problem problem = Problem.builder(lower.length)
                .bounds(lower, upper)
                .symmetry(Symmetry.blocks(3, SIZE))
                .objective(mixture -> -logLikelihood(values, mixture))
                .build();
        try (var workers = ForkJoinWorkers.allCores()) {
            Options options =
                    Options.builder().maxEvaluations(5000).workers(workers).build();
            double[] fit = SymDirect.minimize(problem, options).x();
            for (int j = 0; j < fit.length; j += SIZE) {
                double share = fit[j + 2] / totalWeight(fit);
                System.out.printf(Locale.ROOT, "mean %.2f deviation %.2f share %.2f%n", fit[j], fit[j + 1], share);
            }
        }
    }

    private static double logLikelihood(double[] values, double[] mixture) {
        double sum = 0;
        for (double value : values) {
            double density = 0;
            for (int j = 0; j < mixture.length; j += SIZE) {
                double z = (value - mixture[j]) / mixture[j + 1];
                density += mixture[j + 2] / mixture[j + 1] * Math.exp(-z * z / 2);
            }
            sum += Math.log(density);
        }
        return sum - values.length * Math.log(totalWeight(mixture) * Math.sqrt(2 * Math.PI));
    }

    private static double totalWeight(double[] mixture) {
        double total = 0;
        for (int j = 0; j < mixture.length; j += SIZE) {
            total += mixture[j + 2];
        }
        return total;
    }
}
