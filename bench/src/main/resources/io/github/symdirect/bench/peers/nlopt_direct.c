/* Runs one of NLopt's DIRECT algorithms. The class Peer describes the arguments. */
#include <nlopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static long evaluations;

static double styblinski_tang(unsigned n, const double *x, double *gradient, void *data) {
    double sum = 0;
    for (unsigned i = 0; i < n; i++) {
        double square = x[i] * x[i];
        sum += square * square - 16 * square + 5 * x[i];
    }
    evaluations++;
    return sum / 2;
}

static double ask(unsigned n, const double *x, double *gradient, void *data) {
    for (unsigned i = 0; i < n; i++) {
        printf("%.17g%c", x[i], i + 1 < n ? ' ' : '\n');
    }
    fflush(stdout);
    double value;
    if (scanf("%lf", &value) != 1) {
        exit(0);
    }
    return value;
}

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + time.tv_nsec / 1e9;
}

int main(int argc, char **argv) {
    if (argc != 7) {
        int major, minor, patch;
        nlopt_version(&major, &minor, &patch);
        printf("%d.%d.%d\n", major, minor, patch);
        return 0;
    }
    int timed = strcmp(argv[1], "time") == 0;
    int n = atoi(argv[3]);
    nlopt_opt search = nlopt_create(strcmp(argv[2], "local") == 0 ? NLOPT_GN_DIRECT_L : NLOPT_GN_DIRECT, n);
    nlopt_set_lower_bounds1(search, atof(argv[4]));
    nlopt_set_upper_bounds1(search, atof(argv[5]));
    nlopt_set_maxeval(search, atoi(argv[6]));
    nlopt_set_min_objective(search, timed ? styblinski_tang : ask, NULL);

    double x[n], best;
    for (int i = 0; i < n; i++) {
        x[i] = atof(argv[4]);
    }
    double start = now();
    nlopt_result result = nlopt_optimize(search, x, &best);
    if (result < 0) {
        fprintf(stderr, "NLopt failed with code %d\n", result);
        return 1;
    }
    if (timed) {
        printf("%.17g\n", (now() - start) * 1e9 / evaluations);
    }
    nlopt_destroy(search);
    return 0;
}
