package org.pbb.proof.internal;

import static org.pbb.proof.internal.Directed.addDown;
import static org.pbb.proof.internal.Directed.addUp;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * The case in hand, and the stack of cases that wait. Every feasible point lies in one of those, or in a case that has
 * ended, where its objective is at least {@link #least()}. The bounds and rows hold at each point of the case in hand.
 */
public final class Cases {

    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private record Waiting(int column, boolean upper, double level, int moves, int rows) {}

    private record Move(int column, Span before) {}

    private final Layout layout;
    private final int objective;
    private final List<Span> bounds = new ArrayList<>();
    private final Deque<Waiting> waiting = new ArrayDeque<>();
    private final Deque<Move> moves = new ArrayDeque<>();

    /** The depth from which on the cases hold no point. */
    private int emptyFrom = Integer.MAX_VALUE;

    private double least = INFINITY;

    Cases(Statement statement) {
        layout = statement.layout;
        objective = statement.objective;
        grow();
        for (int j = 0; j < statement.variables; j++) {
            confine(j, Span.of(statement.conditions.get(j).bounds()));
        }
    }

    /** Gives new columns their first bounds. */
    void grow() {
        while (bounds.size() < layout.columns.size()) {
            bounds.add(Span.ALL);
        }
    }

    public Span of(int column) {
        return bounds.get(column);
    }

    public boolean isEmpty() {
        return emptyFrom <= depth();
    }

    public int depth() {
        return waiting.size();
    }

    /** Returns the least objective that the ended cases allow. */
    public double least() {
        return least;
    }

    /** Returns the least objective that the case in hand allows. */
    public double bound() {
        return isEmpty() ? INFINITY : of(objective).lo();
    }

    void markEmpty() {
        emptyFrom = Math.min(emptyFrom, depth());
    }

    /** Returns the part of a span that a column can take, given only whether it is whole. */
    Span rounded(int column, Span span) {
        return layout.columns.get(column).whole ? new Span(Math.ceil(span.lo()), Math.floor(span.hi())) : span;
    }

    /** Bounds never cross: a case in which they would is marked as empty instead. */
    void confine(int column, Span span) {
        Span narrow = rounded(column, of(column).meet(span));
        if (narrow.isEmpty()) {
            markEmpty();
        } else if (waiting.isEmpty()) {
            bounds.set(column, narrow);
        } else if (!narrow.equals(of(column))) {
            moves.push(new Move(column, bounds.set(column, narrow)));
        }
    }

    static Span side(boolean upper, double level) {
        return upper ? new Span(-INFINITY, level) : new Span(level, INFINITY);
    }

    void assume(int column, boolean upper, double level) {
        waiting.push(new Waiting(column, upper, level, moves.size(), layout.rows.size()));
        confine(column, side(upper, level));
    }

    /** Ends the case in hand, and takes up the points that broke its assumption. */
    void end() {
        Refusal.unless(!waiting.isEmpty(), "no assumption is open");
        least = Math.min(least, bound());
        Waiting other = waiting.element();
        retract();
        double level = other.level;
        if (layout.columns.get(other.column).whole) {
            level = other.upper ? addDown(Math.floor(level), 1) : addUp(Math.ceil(level), -1);
        }
        confine(other.column, side(!other.upper, level));
    }

    /** Forgets the last assumption, and all that was derived from it. */
    void retract() {
        Waiting last = waiting.pop();
        while (moves.size() > last.moves) {
            Move move = moves.pop();
            bounds.set(move.column, move.before);
        }
        layout.rows.subList(last.rows, layout.rows.size()).clear();
        emptyFrom = emptyFrom > depth() ? Integer.MAX_VALUE : emptyFrom;
    }
}
