package org.pbb.internal.schedule.tree;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.pbb.internal.propose.relax.Candidates;
import org.pbb.internal.propose.simplex.Outcome;
import org.pbb.internal.prove.linear.Domain;
import org.pbb.internal.search.Incumbent;

/**
 * Looks for points by rounding one integer variable after another, with a few steps back. Some dives first fix the
 * variables on which the relaxation agrees with the incumbent, or is whole. A dive proves nothing about its cell, and
 * its caller loads that cell anew. For one thread.
 */
final class Dives {

    private enum Kind {
        ALL_AT_ONCE(0),
        NEAREST(3),
        UPWARD(3),
        AROUND_INCUMBENT(150),
        CHEAPEST(3),
        AROUND_RELAXATION(60),
        GUIDED(6);

        final int stepsBack;

        Kind(int stepsBack) {
            this.stepsBack = stepsBack;
        }
    }

    /** A rounding, and the state to which its undoing returns. */
    private record Rounding(int mark, int column, double value, boolean up, boolean last) {}

    private static final long START = 2_000_000;
    private static final double SHARE = 0.25;

    /** Without an incumbent, the search's work counts so many times. */
    private static final int URGENCY = 5;

    /** The relaxation agrees with a whole value that is this near. */
    private static final double AGREEING = 1e-3;

    /** A dive by propagation alone adds this before it rounds. */
    private static final double UPWARD_BIAS = 0.2;

    /** The cheapest dive rounds to a whole number that is this near, whatever that costs. */
    private static final double OBVIOUS = 0.3;

    /** Scores are scattered by this share, so that dives differ. */
    private static final double JITTER = 0.05;

    /** Binaries go first: the score of any other integer variable counts for this much. */
    private static final double GENERAL_INTEGER = 0.01;

    private final Engine engine;
    private final PointSearch points;
    private final Domain domain;
    private final double[] point;
    private final Allowance allowance = new Allowance(START, SHARE);
    private final ArrayDeque<Rounding> path = new ArrayDeque<>();
    private final SplittableRandom random = new SplittableRandom(1);
    private int turn;

    Dives(Engine engine, PointSearch points) {
        this.engine = engine;
        this.points = points;
        domain = engine.domain;
        point = engine.relaxation.point;
    }

    boolean isDue() {
        return allowance.isDue(engine.searchWork() * (engine.incumbent.witness() == null ? URGENCY : 1));
    }

    /** Dives from the loaded cell. */
    void dive() {
        long started = engine.relaxation.work();
        double before = engine.incumbent.upper() - engine.incumbent.gap();
        Incumbent.Witness witness = engine.incumbent.witness();
        Kind kind = Kind.values()[turn++ % Kind.values().length];
        kind = witness == null && (kind == Kind.GUIDED || kind == Kind.AROUND_INCUMBENT) ? Kind.UPWARD : kind;
        double[] best = witness == null ? point : witness.point();
        long deadline = started + 10 * START + engine.searchWork() / 2;
        if (engine.solve(Rounds.ONE) == Outcome.OPTIMAL) {
            if (kind == Kind.AROUND_INCUMBENT || kind == Kind.AROUND_RELAXATION) {
                fixAgreeing(kind == Kind.AROUND_INCUMBENT ? best : point.clone());
            }
            if (kind == Kind.ALL_AT_ONCE) {
                fixAll();
            }
            descend(kind, best, deadline);
        }
        long work = engine.relaxation.work() - started;
        engine.sideWork += work;
        allowance.record(work, engine.incumbent.upper() < before);
    }

    private void fixAgreeing(double[] other) {
        for (int j = 0; j < engine.lifted.variables; j++) {
            double whole = Math.rint(other[j]);
            if (engine.lifted.integer[j] && !domain.isFixed(j) && Math.abs(point[j] - whole) < AGREEING) {
                fix(j, whole);
            }
        }
    }

    /** Fixes every integer variable by propagation alone, those with the greatest fractional values first. */
    private void fixAll() {
        int[] order = IntStream.range(0, engine.lifted.variables)
                .filter(j -> engine.lifted.integer[j])
                .boxed()
                .sorted(Comparator.comparingDouble(
                        j -> Math.ceil(point[j] - Candidates.WHOLE) - point[j] + (point[j] < Candidates.WHOLE ? 1 : 0)))
                .mapToInt(j -> j)
                .toArray();
        for (int j : order) {
            double nearest = engine.relaxation.clamp(j, Math.rint(point[j] + UPWARD_BIAS));
            double other =
                    engine.relaxation.clamp(j, nearest + (nearest > point[j] || nearest == domain.hi(j) ? -1 : 1));
            if (!fix(j, nearest) && !fix(j, other)) {
                return;
            }
        }
    }

    private boolean fix(int j, double value) {
        int mark = domain.moves();
        boolean possible = domain.assume(j, value, value) && domain.propagate();
        if (!possible) {
            domain.undo(mark);
        }
        return possible;
    }

    private void descend(Kind kind, double[] best, long deadline) {
        path.clear();
        int stepsBack = kind.stepsBack * (engine.incumbent.witness() == null ? URGENCY : 1);
        boolean alive = true;
        while (engine.relaxation.work() < deadline) {
            alive = alive
                    && engine.solve(Rounds.ONE) == Outcome.OPTIMAL
                    && !engine.wouldClose(engine.relaxation.value());
            if (alive && engine.isWhole()) {
                alive = engine.solve(Rounds.WHOLE) == Outcome.OPTIMAL;
                if (alive && engine.isWhole()) {
                    points.fromWhole(engine.incumbent.witness() == null && turn <= Kind.values().length);
                    alive = false;
                    stepsBack -= 3;
                }
            }
            if (alive) {
                alive = take(choose(kind, best, Candidates.fractional(engine.lifted, point)));
                continue;
            }
            while (!path.isEmpty() && path.peek().last) {
                path.pop();
            }
            if (path.isEmpty() || stepsBack-- <= 0) {
                return;
            }
            Rounding undone = path.pop();
            domain.undo(undone.mark);
            alive = take(new Rounding(undone.mark, undone.column, undone.value, !undone.up, true));
        }
    }

    private boolean take(Rounding rounding) {
        path.push(rounding);
        double from = rounding.up ? Math.ceil(rounding.value) : Double.NEGATIVE_INFINITY;
        double to = rounding.up ? Double.POSITIVE_INFINITY : Math.floor(rounding.value);
        return domain.assume(rounding.column, from, to) && domain.propagate();
    }

    private Rounding choose(Kind kind, double[] best, Candidates candidates) {
        int chosen = 0;
        boolean chosenUp = false;
        double highest = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < candidates.count(); k++) {
            int j = candidates.columns()[k];
            double part = candidates.values()[k] - Math.floor(candidates.values()[k]);
            double downLoss = part * engine.integerCosts.rate(j, false) + 1e-9;
            double upLoss = (1 - part) * engine.integerCosts.rate(j, true) + 1e-9;
            boolean up =
                    switch (kind) {
                        case UPWARD -> true;
                        case GUIDED, AROUND_INCUMBENT -> best[j] > candidates.values()[k];
                        case CHEAPEST -> part > 1 - OBVIOUS || (part > OBVIOUS && upLoss < downLoss);
                        case ALL_AT_ONCE, NEAREST, AROUND_RELAXATION -> part > 0.5;
                    };
            double score =
                    switch (kind) {
                        case CHEAPEST ->
                            up ? Math.sqrt(part) * downLoss / upLoss : Math.sqrt(1 - part) * upLoss / downLoss;
                        case AROUND_INCUMBENT, AROUND_RELAXATION -> engine.integerCosts.merit(j, downLoss, upLoss);
                        case ALL_AT_ONCE, NEAREST, UPWARD, GUIDED -> up ? part : 1 - part;
                    };
            score *= (1 + JITTER * random.nextDouble()) * (engine.lifted.isBinary(j) ? 1 : GENERAL_INTEGER);
            if (score > highest) {
                highest = score;
                chosen = k;
                chosenUp = up;
            }
        }
        return new Rounding(
                domain.moves(), candidates.columns()[chosen], candidates.values()[chosen], chosenUp, false);
    }
}
