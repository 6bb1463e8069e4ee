package org.pbb.internal.frontier;

import java.nio.BufferUnderflowException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pbb.api.Counter;
import org.pbb.api.Limit;
import org.pbb.api.Sense;
import org.pbb.api.Settings;
import org.pbb.internal.control.Stopped;
import org.pbb.internal.search.Cell;
import org.pbb.internal.search.Leg;
import org.pbb.internal.search.Outcome;
import org.pbb.internal.search.Reporter;
import org.pbb.internal.search.Search;
import org.pbb.internal.search.Storage;
import org.pbb.internal.search.StoredCell;
import org.pbb.internal.search.Strategy;
import org.pbb.internal.search.Views;
import org.pbb.internal.search.Workspace;

/**
 * The search of one model, which can be run in legs from stored cells. Several threads may run legs at once, each with
 * cells and a workspace of its own, and all with the same incumbent.
 *
 * @param <C> the kind of cell
 */
public final class Resumable<C extends Cell<C>> {

    /** The model, the incumbent, and the limits of the whole search. */
    public final Workspace workspace;

    /** Where its rules come from. */
    public final Strategy<C> strategy;

    private final Storage<C> storage;
    private boolean rootIsBounded;
    private boolean rootIsEmpty;

    public Resumable(Strategy<C> strategy, Storage<C> storage, Workspace workspace) {
        this.strategy = strategy;
        this.storage = storage;
        this.workspace = workspace;
    }

    /** Returns what only searches that can take each other's cells have. */
    public String key(Route route) {
        return route.key(storage.kind(), workspace.model, storage.basis());
    }

    /** Returns a reporter that tells nobody. */
    public Reporter silence() {
        return new Reporter(Settings.defaults(), Sense.MINIMISE, workspace.incumbent, workspace.watch);
    }

    /**
     * Runs a leg.
     *
     * @param account has the cells to start from, and is kept up to date
     * @param own the limits and the clock of this leg
     * @param nanos its length; see {@link Leg}
     * @throws MalformedCellException if a cell is not one of this search
     */
    public Outcome run(Ledger.Account account, Workspace own, Reporter reporter, long nanos) {
        List<C> cells;
        try {
            cells = restore(account.cells(), own);
        } catch (Stopped stopped) {
            return untouched(Objects.requireNonNull(account.cells()), stopped.limit(), own);
        } catch (OutOfMemoryError exhausted) {
            return untouched(Objects.requireNonNull(account.cells()), Limit.MEMORY, own);
        }
        Outcome outcome = Search.run(
                strategy, own, reporter, new Leg<>(cells, nanos, open -> account.follow(() -> stored(open.get()))));
        List<StoredCell> left = stored(outcome);
        if (left == null && !outcome.merged()) {
            account.restart();
        } else {
            account.follow(() -> left);
        }
        return outcome;
    }

    private static Outcome untouched(List<StoredCell> cells, Limit limit, Workspace own) {
        double lower = Double.POSITIVE_INFINITY;
        for (StoredCell cell : cells) {
            lower = Math.min(lower, cell.lower());
        }
        return new Outcome(lower, List.of(cells), limit, null, own.counts, false);
    }

    /** Returns the cells to start from, or null for the roots. */
    private @Nullable List<C> restore(@Nullable List<StoredCell> stored, Workspace own) {
        // Cells that are all finished meet no rule, so they need neither a fresh start nor what the root has found.
        boolean open = stored == null || stored.stream().anyMatch(cell -> !own.isFinished(cell));
        if ((open && startsAfresh(stored)) || stored == null) {
            return null;
        }
        List<C> cells = new ArrayList<>();
        if (open && storage.needsRoot() && !boundRoot(own)) {
            return cells;
        }
        Function<StoredCell, @Nullable C> restorer = storage.restorer();
        for (StoredCell each : stored) {
            own.watch.check();
            C cell = restore(each, restorer);
            if (cell != null) {
                cells.add(cell);
            }
        }
        return cells;
    }

    private @Nullable C restore(StoredCell stored, Function<StoredCell, @Nullable C> restorer) {
        if (stored.lo.length != workspace.model.size) {
            throw new MalformedCellException();
        }
        try {
            return restorer.apply(stored);
        } catch (IllegalArgumentException
                | IndexOutOfBoundsException
                | BufferUnderflowException
                | ArithmeticException malformed) {
            throw new MalformedCellException();
        }
    }

    /** A search that had not divided its root has nothing to hand on, and some rules run only on a root. */
    private synchronized boolean startsAfresh(@Nullable List<StoredCell> stored) {
        boolean afresh = stored == null
                || (!rootIsBounded && storage.hasOneRoot() && stored.size() == 1 && stored.get(0).depth == 0);
        rootIsBounded |= afresh;
        return afresh;
    }

    /** Has the root's cuts, implications and bounds found again, once. Returns false if it holds no minimiser. */
    private synchronized boolean boundRoot(Workspace own) {
        if (!rootIsBounded) {
            own.watch.check();
            Workspace first = new Workspace(own.model, own.settings.withIterationLimit(0), own.watch, own.incumbent);
            Outcome outcome = Search.run(strategy, first, silence());
            own.counts.add(Counter.SETS, first.counts.get(Counter.SETS));
            own.counts.add(Counter.POINTS, first.counts.get(Counter.POINTS));
            own.watch.check();
            rootIsBounded = true;
            rootIsEmpty = outcome.remaining().stream().allMatch(List::isEmpty);
        }
        return !rootIsEmpty;
    }

    /** Returns what a search has left, or null if no other can go on from it. */
    @SuppressWarnings("unchecked")
    private @Nullable List<StoredCell> stored(Outcome outcome) {
        List<List<C>> lists = (List<List<C>>) outcome.remaining();
        if (outcome.merged() || !lists.stream().allMatch(list -> list.isEmpty() || storage.takes(list.get(0)))) {
            return null;
        }
        return view(lists);
    }

    private @Nullable List<StoredCell> stored(@Nullable List<C> cells) {
        return cells == null || (!cells.isEmpty() && !storage.takes(cells.get(0))) ? null : view(List.of(cells));
    }

    private List<StoredCell> view(List<List<C>> lists) {
        return Views.joined(
                lists, (C cell) -> new StoredCell(cell.lo, cell.hi, cell.depth, cell.lower(), storage.detail(cell)));
    }

    /** Says that a stored cell does not fit its search. */
    public static final class MalformedCellException extends RuntimeException {

        private static final long serialVersionUID = 1L;

        MalformedCellException() {
            super("a cell does not fit its model");
        }
    }
}
