package org.pbb.internal.schedule.proof;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pbb.api.Limit;
import org.pbb.api.Settings;
import org.pbb.internal.control.Schedule;
import org.pbb.internal.control.Stopped;
import org.pbb.internal.control.Watch;
import org.pbb.internal.schedule.proof.Branching.Choice;
import org.pbb.internal.search.Reporter;
import org.pbb.proof.internal.Cases;
import org.pbb.proof.internal.Column;

/**
 * Raises the proof's lower bound to a target, depth first. The best point is known beforehand, so no other order would
 * take fewer cases, and this one is the order of the file.
 */
public final class ProofSearch {

    private static final int ROOT_PASSES = 20;
    private static final int PASSES = 6;
    private static final int ROOT_ROUNDS = 60;
    private static final int ROUNDS = 20;
    private static final int FRACTIONAL_ROUNDS = 3;

    /** A case is relaxed again if its operands have lost this mean share of their widths. */
    private static final double SHRINKING = 0.1;

    /** Tightening may take this much work, and then this multiple of all the rest. */
    private static final long FIRST_TIGHTENING = 30_000_000;

    private static final int TIGHTENING_SHARE = 1;
    private static final int MOST_TIGHTENED = 16;
    private static final double LEAST_BLAME = 1e-3;

    /** A case below so many divisions is left with the bound that it has. */
    private static final int DEEPEST = 5000;

    /** The floor is the least bound of this case and of those that have waited longer. */
    private record Waiting(Choice side, Program.Basis basis, double value, double floor) {}

    private final Transcript proof;
    private final Cases cases;
    private final PointProofs points;
    private final Settings settings;
    private final Watch watch;
    private final Reporter reporter;
    private final Deque<Waiting> waiting = new ArrayDeque<>();
    private final int objective;
    private final Schedule tightening = new Schedule(0.4, 8, 50);
    private final Schedule pointTrials = new Schedule(0.5, 4, 500);
    private final Relaxation relaxation;
    private final Branching branching;
    private final int[] operands;
    private final boolean linear;
    private long sets;
    private long tighteningWork;
    private boolean started;

    /** Prepares the first case. */
    public ProofSearch(Transcript proof, PointProofs points, Settings settings, Watch watch, Reporter reporter) {
        this.reporter = reporter;
        this.proof = proof;
        this.points = points;
        this.settings = settings;
        this.watch = watch;
        cases = proof.cases;
        objective = proof.statement.objective;
        boolean curved = proof.layout.columns.stream().anyMatch(Column::isTerm);
        linear = !curved
                && proof.layout.columns.subList(0, proof.statement.variables).stream()
                        .noneMatch(column -> column.whole);
        Propagation propagation = new Propagation(proof, linear, watch);
        Extensions extensions = new Extensions(proof, watch);
        if (propagation.run() && curved) {
            extensions.add();
            propagation = new Propagation(proof, false, watch);
            propagation.run();
        }
        relaxation = new Relaxation(proof, propagation, extensions.covered, watch);
        branching = new Branching(proof, relaxation);
        operands = Arrays.stream(relaxation.separation.terms)
                .mapToObj(proof.layout.columns::get)
                .flatMapToInt(term -> IntStream.of(term.first, term.second))
                .distinct()
                .sorted()
                .toArray();
    }

    /** Returns how many cases have been relaxed. */
    public long sets() {
        return sets;
    }

    /** Returns a bound that is within the gap of a value. */
    public double closing(double value) {
        double share = settings.relativeGap() / (1 + settings.relativeGap());
        return Double.isFinite(value)
                ? value - 0.98 * Math.max(settings.absoluteGap(), share * Math.abs(value))
                : value;
    }

    /** Relaxes the first case, and returns the bound so far. */
    public double start() {
        relaxation.target = closing(points.upper());
        sets++;
        report();
        if (linear && !cases.isEmpty()) {
            points.best().ifPresent(best -> relaxation.program.startAt(Guides.complete(proof.layout, best)));
            relaxation.proveLinear((points.upper() - relaxation.target) / 10);
        } else if (!relaxation.isClosed()) {
            points.best().ifPresent(best -> relaxation.separation.addTangents(Guides.complete(proof.layout, best)));
            relaxation.solve(ROOT_ROUNDS);
            relaxation.prove();
        }
        return cases.bound();
    }

    /**
     * Works until the bound has reached a goal or the gap is closed, as far as doubles allow.
     *
     * @throws Stopped at a limit, among them one on all the sets so far; or shortly before it, with a lower goal reached
     */
    public void raiseTo(double goal, long mostSets) {
        Retreat retreat = new Retreat(settings, watch, mostSets);
        Waiting taken = null;
        relaxation.target = goal;
        started = false;
        while (!linear) {
            watch.check();
            report();
            double target = retreat.target(Math.min(relaxation.target, closing(points.upper())), floor(), sets);
            relaxation.target = cases.least() < target ? Math.min(target, cases.least()) : target;
            if (sets >= mostSets && !relaxation.isClosed()) {
                throw new Stopped(Limit.SETS);
            }
            Choice choice = examine(taken);
            if (choice != null && waiting.size() < DEEPEST) {
                Program.Basis basis = relaxation.program.save();
                double bound = choice.column() == objective && choice.upper() ? choice.level() : cases.bound();
                double floor = Math.min(bound, floorOfWaiting());
                waiting.push(new Waiting(branching.opposite(choice), basis, relaxation.program.value(), floor));
                taken = new Waiting(choice, basis, relaxation.program.value(), floor);
                proof.assume(choice.column(), choice.upper(), choice.level());
            } else if (waiting.isEmpty()) {
                if (retreat.cause != null) {
                    throw new Stopped(retreat.cause);
                }
                return;
            } else {
                // A case that stays open caps the bound, and its neighbours need come only within the gap of that.
                relaxation.target = relaxation.isClosed() ? relaxation.target : closing(cases.bound());
                taken = waiting.pop();
                proof.end();
            }
            relaxation.program.load(taken.basis);
            relaxation.propagation.touch(taken.side.column());
        }
    }

    private double floorOfWaiting() {
        return waiting.isEmpty() ? Double.POSITIVE_INFINITY : waiting.element().floor;
    }

    /** Returns the lower bound that the proof would show if it ended now. */
    private double floor() {
        return Math.min(Math.min(cases.least(), cases.bound()), floorOfWaiting());
    }

    private void report() {
        if (reporter.isDue(watch.elapsedNanos())) {
            reporter.report(Math.min(floor(), points.upper()), points.upper(), sets, waiting.size() + 1L);
        }
    }

    /** Works on the case in hand, and returns how to divide it; or null if it is closed, or can be taken no further. */
    private @Nullable Choice examine(@Nullable Waiting origin) {
        if (relaxation.isClosed()) {
            return null;
        }
        if (cases.of(objective).hi() > relaxation.target) {
            return new Choice(objective, true, relaxation.target, 0);
        }
        sets++;
        boolean root = !started;
        started = true;
        boolean open = relax(root);
        if (origin != null) {
            branching.learn(origin.side, origin.value);
        }
        for (int pass = 0; open && pass < (root ? ROOT_PASSES : PASSES); pass++) {
            report();
            long work = relaxation.program.simplex.work();
            long allowed = FIRST_TIGHTENING + TIGHTENING_SHARE * (work - tighteningWork) - tighteningWork;
            int[] columns = allowed > 0 ? worthTightening(root) : new int[0];
            if (columns.length == 0 || !(root || pass > 0 || tightening.isDue())) {
                break;
            }
            double[] widths = Arrays.stream(columns)
                    .mapToDouble(c -> Guides.width(cases.of(c)))
                    .toArray();
            relaxation.tighten(columns, Math.max(allowed, FIRST_TIGHTENING));
            work = relaxation.program.simplex.work() - work;
            open = relax(root);
            boolean paid = !open || shrinking(columns, widths) > (root ? SHRINKING / 2 : SHRINKING);
            tighteningWork += paid ? work / 2 : work;
            if (pass == 0) {
                tightening.record(paid);
            }
            if (!paid) {
                break;
            }
        }
        if (root) {
            branching.rebase();
        }
        return open ? divide() : null;
    }

    /** Returns the columns that are most to blame for the relaxation's error, and at first those without bounds. */
    private int[] worthTightening(boolean root) {
        List<Choice> blamed =
                relaxation.isSolved() && branching.fractional().isEmpty() ? branching.spatial() : List.of();
        return IntStream.concat(
                        Arrays.stream(operands)
                                .filter(c ->
                                        root && Double.isInfinite(cases.of(c).magnitude())),
                        blamed.stream()
                                .filter(choice -> choice.blame() > LEAST_BLAME)
                                .sorted(Comparator.comparingDouble(choice -> -choice.blame()))
                                .limit(MOST_TIGHTENED)
                                .mapToInt(Choice::column))
                .distinct()
                .toArray();
    }

    private double shrinking(int[] columns, double[] widths) {
        double sum = 0;
        int count = 0;
        for (int k = 0; k < widths.length; k++) {
            double ratio = Guides.width(cases.of(columns[k])) / widths[k];
            sum += ratio < 1 ? 1 - ratio : 0;
            count += widths[k] > 0 ? 1 : 0;
        }
        return sum / Math.max(1, count);
    }

    /** Propagates, solves and proves. Tells whether the case is still open. */
    private boolean relax(boolean root) {
        if (!relaxation.propagation.run() || relaxation.isClosed()) {
            return false;
        }
        relaxation.solve(root ? ROOT_ROUNDS : FRACTIONAL_ROUNDS);
        if (!root && relaxation.isSolved() && branching.fractional().isEmpty()) {
            relaxation.solve(ROUNDS);
        }
        if (relaxation.prove()) {
            return false;
        }
        relaxation.narrow();
        return relaxation.propagation.run() && !relaxation.isClosed();
    }

    private @Nullable Choice divide() {
        do {
            relaxation.program.solve();
            if (!relaxation.isSolved()) {
                return relaxation.prove() ? null : branching.widest();
            }
            List<Choice> choices = branching.fractional();
            if (choices.isEmpty()) {
                choices = branching.spatial();
                if (findsBetterPoint(choices.isEmpty())) {
                    return relaxation.isClosed() ? null : new Choice(objective, true, relaxation.target, 0);
                }
            }
            if (choices.isEmpty()) {
                boolean proven = relaxation.prove() || cases.bound() >= closing(relaxation.program.value());
                return proven ? null : branching.widest();
            }
            Choice choice = branching.choose(choices);
            if (choice != null) {
                return choice;
            }
            watch.check();
        } while (relax(false));
        return null;
    }

    /** Tries the program's point, and tells whether that has lowered the target. */
    private boolean findsBetterPoint(boolean exact) {
        if (!exact && !(points.isDoubtful() && pointTrials.isDue())) {
            return false;
        }
        double before = relaxation.target;
        points.offer(Arrays.copyOf(relaxation.program.point, proof.statement.variables));
        relaxation.target = Math.min(before, closing(points.upper()));
        pointTrials.record(relaxation.target < before);
        return relaxation.target < before;
    }
}
