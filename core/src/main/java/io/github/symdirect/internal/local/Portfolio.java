package io.github.symdirect.internal.local;

import io.github.symdirect.internal.local.constrained.Multistart;
import io.github.symdirect.internal.local.descent.Iterate;
import io.github.symdirect.internal.local.descent.Structure;
import io.github.symdirect.internal.local.descent.Termination;
import io.github.symdirect.internal.numeric.Gain;
import io.github.symdirect.internal.sample.Sample;
import io.github.symdirect.internal.sample.Step;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Decides which local method runs next, and starts it. After a fixed opening, it is the one with the least weighted
 * evaluations since its last gains, so a method that does not suit the function runs less and less often. A method's
 * evaluations include the descent from the point that it finds.
 */
final class Portfolio {
    /** A method with its weighted evaluations. */
    static final class Account {
        private final Method method;
        private final double weight;
        private final double delay;
        /** The weighted evaluations, halved at each gain. */
        private double cost;

        private int running;

        private Account(Method method, SearchContext context) {
            this.method = method;
            weight = method.weight(context.structure);
            delay = method.delay(context.structure) * context.sides;
        }

        void charge(int evaluations) {
            cost += weight * evaluations;
        }
    }

    /** One run of a method: its first step, and the best value when it began. */
    record Attempt(Account account, Step first, double bestBefore) {}

    /** What an attempt is taken to cost, in evaluations a side, until it has ended. From {@code bench solutions}. */
    private static final int EXPECTED_COST = 20;

    private final SearchContext context;
    private final Restarts restarts;
    private final BasinHopping hopping;
    private final boolean general;
    private final @Nullable Multistart multistart;
    private final Deque<Method> opening = new ArrayDeque<>();
    private final List<Account> accounts = new ArrayList<>();
    private final Account polish;
    private final Account multistartPolish;

    /** The least value that a probe has had or that a descent has started from. */
    private double claimed = Double.POSITIVE_INFINITY;

    /** Since the last gain: the attempts that ended at a known minimum, less those that ended elsewhere. */
    private int returns;

    private double lastEnd = Double.POSITIVE_INFINITY;
    private int sweeps;
    private int evolutions;
    private int chainSearches;

    /** {@code general} says whether the methods for any function run. Otherwise there must be a multistart. */
    Portfolio(SearchContext context, boolean general, @Nullable Multistart multistart) {
        this.context = context;
        this.general = general;
        this.multistart = multistart;
        polish = new Account(Method.POLISH, context);
        multistartPolish = new Account(Method.MULTISTART_POLISH, context);
        restarts = new Restarts(context);
        hopping = new BasinHopping(context, restarts);
        if (multistart != null) {
            enter(Method.MULTISTART);
            if (multistart.hasLattice()) {
                enter(Method.LATTICE);
            }
        }
        if (general) {
            enter(Method.SWEEP, Method.RELOCATE, Method.SHAKE, Method.RESTART);
            if (context.region.ordered && context.sides > BlockMoves.LONG_SEQUENCE) {
                enter(Method.SEQUENCE_RELOCATE);
            }
            if (context.sides <= CmaEs.MAX_SIDES) {
                enter(Method.CMA_ES);
            }
            planOpening();
        }
    }

    /** Notes a probe. The method that asked for it will descend from it if need be. */
    void claim(Attempt attempt, double merit, Sample sample) {
        claimed = Math.min(merit, claimed);
        if (multistart != null && attempt.account().method.descendsBySqp()) {
            multistart.claim(sample);
        }
    }

    /** Returns whether the best point needs a descent that no method is going to give it. */
    boolean hasUnpolishedBest() {
        return polisher() != null;
    }

    /** Returns how strong the evidence is that the methods have nothing more to find. A multistart goes on regardless. */
    int returns() {
        return multistart == null ? returns : 0;
    }

    /** Starts the method whose turn it is. {@code wanted} points would fill the round. */
    Attempt begin(int wanted) {
        Account account = choose();
        account.running++;
        return new Attempt(account, start(account.method, wanted), context.bestValue());
    }

    /** Takes note of an attempt that has ended, and of the least value among its probes. */
    void settle(Attempt attempt, double least) {
        Account account = attempt.account();
        account.running--;
        boolean endsAtBest = context.isSameMinimum(least, context.bestValue());
        if (endsAtBest && context.isLowerMinimum(attempt.bestBefore(), least)) {
            account.cost /= 2;
            returns = 0;
        } else {
            returns = endsAtBest || context.isSameMinimum(least, lastEnd) ? returns + 1 : Math.max(0, returns - 1);
        }
        lastEnd = least;
        // SQP and the pattern search stall on kinks and noise, so a general descent goes on from their best point.
        if (account.method.descendsBySqp() && least == context.bestValue() && least < attempt.bestBefore()) {
            claimed = Double.POSITIVE_INFINITY;
        }
    }

    private void planOpening() {
        if (context.structure == Structure.BLOCKS) {
            // Centers of boxes have their blocks on a line or on top of each other, which a descent seldom undoes.
            opening.add(Method.FIRST_RESTART);
        } else if (restarts.hasWideBounds()) {
            opening.add(Method.ORIGIN);
        }
        if (context.structure == Structure.SORTED) {
            if (ChainSearch.isWorthTesting(context.region)) {
                opening.add(Method.CHAIN_TEST);
            }
            // One descent solves an easy function for less than the scan costs.
            opening.add(Method.POLISH);
            opening.add(Method.DIAGONAL);
        }
    }

    private void enter(Method... methods) {
        for (Method method : methods) {
            accounts.add(new Account(method, context));
        }
    }

    /** Returns the descent that the best point is due for, if any. The general one ignores constraints and integers. */
    private @Nullable Account polisher() {
        boolean generalIsDue = general && Gain.exceedsRounding(claimed, context.bestValue());
        // The multistart's descents are long. One for each small gain would fill a batch, and none would end.
        boolean multistartIsDue =
                multistart != null && multistartPolish.running == 0 && multistart.wantsPolish(context.tally.best);
        if (multistartIsDue && !(generalIsDue && context.isPlain())) {
            return multistartPolish;
        }
        return generalIsDue ? polish : null;
    }

    private Account choose() {
        Account polisher = polisher();
        if (!opening.isEmpty() && polisher != multistartPolish) {
            return new Account(opening.remove(), context);
        } else if (polisher != null) {
            return polisher;
        }
        // The other methods need a defined point to start from.
        boolean lost = context.bestValue() == Double.POSITIVE_INFINITY;
        Account least = null;
        for (Account account : accounts) {
            boolean suits = !lost
                    || account.method == Method.RESTART
                    || account.method == Method.MULTISTART
                    || account.method == Method.LATTICE;
            if (suits && (least == null || expectedCost(account) < expectedCost(least))) {
                least = account;
            }
        }
        return Objects.requireNonNull(least);
    }

    private double expectedCost(Account account) {
        return account.delay + account.cost + account.running * account.weight * EXPECTED_COST * context.sides;
    }

    private Step start(Method method, int wanted) {
        return switch (method) {
            case SWEEP -> LineScan.sweep(context, sweeps++, polishing());

            case RELOCATE, SEQUENCE_RELOCATE -> hopping.relocate();
            case SHAKE -> hopping.shake();
            case RESTART -> restarts.atRandom(descending());
            case CMA_ES -> CmaEs.run(context, evolutions++, polishing());
            case CHAIN -> ChainSearch.run(context, chainSearches++, descending());
            case MULTISTART -> Objects.requireNonNull(multistart).restart();
            case LATTICE -> Objects.requireNonNull(multistart).searchLattice(wanted);
            case ORIGIN -> restarts.atOrigin(start -> polish());
            case FIRST_RESTART -> restarts.atRandom(start -> polish());
            case CHAIN_TEST -> ChainSearch.test(context, this::enterChain);
            case DIAGONAL -> LineScan.diagonal(context, polishing());
            case POLISH -> polish();
            case MULTISTART_POLISH -> Objects.requireNonNull(multistart).polish(context.tally.best);
        };
    }

    private Step enterChain() {
        enter(Method.CHAIN);
        return start(Method.CHAIN, 1);
    }

    private Step polish() {
        claimed = context.bestValue();
        return context.descents.run(
                context.best(), Termination.beating(context::bestValue, Double.POSITIVE_INFINITY), reached -> Step.END);
    }

    private Function<Iterate, Step> descending() {
        double record = context.record();
        return start ->
                context.descents.run(start, Termination.beating(context::bestValue, record), reached -> Step.END);
    }

    /** Descends only from a point that has become the best. */
    private Function<Iterate, Step> polishing() {
        double before = context.bestValue();
        return found -> found.value() <= context.bestValue() && Gain.exceedsRounding(before, found.value())
                ? polish()
                : Step.END;
    }
}
