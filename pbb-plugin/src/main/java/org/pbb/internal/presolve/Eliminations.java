package org.pbb.internal.presolve;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pbb.api.Rational;

/**
 * Chooses a variable for a row to define. Any continuous one would be right; these rules keep the matrix sparse, its
 * numbers short and well scaled, and products of variables and variable bounds as they were written.
 */
final class Eliminations {

    /** The most rows that a variable may be in, unless its definition is a single term. */
    static final int MOST_USES = 4;

    /** Beyond this gain, rounding errors would make the box around a point wide on the way back. */
    private static final double LARGEST_GAIN = 2e5;

    /** How far a weight of a definition that enters other rows may be from one. */
    private static final double LARGEST_RATIO = 1e3;

    /** A larger constant in a linear definition would cancel, and its rounding error swamp the gap. */
    private static final double LARGEST_CONSTANT = 1e7;

    private static final int MOST_BITS = 120;
    private static final int UNFIT = Integer.MAX_VALUE;

    /** Among the candidates, one that is integer or nested comes after all others. */
    private static final int LAST_RESORT = 1 << 28;

    private final Draft draft;

    Eliminations(Draft draft) {
        this.draft = draft;
    }

    /** Eliminates the cheapest variable of an equality, or looks whether an inequality is one at every minimiser. */
    void examine(Row row, Activity least, Activity most) {
        Rational limit = row.soleValue();
        if (limit == null) {
            tighten(row, least, most);
            return;
        }
        Entry best = null;
        int bestPrice = UNFIT;
        int penalties = 0;
        for (Entry entry = row.first; entry != null; entry = entry.nextInRow) {
            penalties += isSingleton(entry.column) && entry.column.cost.signum() != 0 ? 1 : 0;
        }
        for (Entry entry = row.first; entry != null; entry = entry.nextInRow) {
            Column column = entry.column;
            if (!column.atom && (row.length == 2 || column.length <= MOST_USES)) {
                boolean free = least.impliesBound(entry) && most.impliesBound(entry);
                int price = row.length == 2 && row.atoms == 0
                        ? priceInPair(entry, limit, free)
                        : price(entry, free, penalties);
                if (price < bestPrice && isTame(entry, limit)) {
                    best = entry;
                    bestPrice = price;
                }
            }
        }
        if (best != null && (best.column.length == 1 || isWellScaled(best))) {
            draft.eliminate(best);
        } else {
            inferIntegrality(row, limit);
        }
    }

    private static boolean isSingleton(Column column) {
        return column.isLinear() && !column.integer && column.length == 1;
    }

    /** A nested variable may only become a multiple of the other, and an integer one a whole function of it. */
    private static int priceInPair(Entry entry, Rational limit, boolean free) {
        Column column = entry.column;
        if ((column.nestings > 0 && limit.signum() != 0) || (column.integer && !isWhole(entry, limit))) {
            return UNFIT;
        }
        return (column.integer ? LAST_RESORT : 0)
                + (column.nestings > 0 ? LAST_RESORT : 0)
                + 2 * column.length
                + (free ? 0 : 1);
    }

    /**
     * Ranks a variable of a longer or nonlinear equality; the least goes. One that is in no other row comes first: with
     * implied bounds, then a slack, then the row's only one with a cost. Others must cause no fill.
     *
     * @param free whether the row seems to imply the variable's bounds
     * @param penalties how many of the row's variables have a cost and no other use
     */
    private int price(Entry entry, boolean free, int penalties) {
        Column column = entry.column;
        Row row = entry.row;
        if (column.integer) {
            return UNFIT;
        }
        if (column.nestings > 0) {
            // A residual or a link in a chain of objective variables: the equality becomes a composition.
            boolean small = Math.min(column.nestings, row.length) <= MOST_USES;
            return !column.inAtom && row.atoms > 0 && column.length == 1 && free && small ? LAST_RESORT : UNFIT;
        }
        if (column.length == 1) {
            boolean slack = column.cost.signum() == 0;
            return free ? 0 : slack ? 1 : row.atoms > 0 && penalties == 1 ? 2 : UNFIT;
        }
        int fill = (row.length - 2) * (column.length - 2) - 2;
        return free && fill <= 0 && keepsStructure(entry) ? 3 + column.length : UNFIT;
    }

    /** Tells whether the variable is in no variable bound, and its definition puts atoms in at most one linear inequality. */
    private static boolean keepsStructure(Entry pivot) {
        for (Entry use = pivot.column.first; use != null; use = use.nextInColumn) {
            boolean linear = use.row.atoms == 0;
            boolean spoilt = pivot.row.atoms > 0 && linear && (pivot.column.length > 2 || use.row.soleValue() != null);
            if (!use.equals(pivot) && (spoilt || use.row.isVariableBound())) {
                return false;
            }
        }
        return true;
    }

    private static boolean isTame(Entry pivot, Rational limit) {
        Column column = pivot.column;
        double constant =
                Math.abs(limit.doubleValue() / pivot.value) * Math.max(1, Math.abs(column.cost.doubleValue()));
        return column.gain <= LARGEST_GAIN
                && (pivot.row.atoms > 0 || constant <= LARGEST_CONSTANT)
                && isShort(pivot.weight)
                && isShort(limit)
                && isShort(column.cost)
                && isShort(column.lower)
                && isShort(column.upper);
    }

    private boolean isWellScaled(Entry pivot) {
        draft.spend(pivot.column.length);
        for (Entry entry = pivot.row.first; entry != null; entry = entry.nextInRow) {
            double ratio = Math.abs(entry.value / pivot.value);
            if (!(ratio <= LARGEST_RATIO && ratio >= 1 / LARGEST_RATIO) || !isShort(entry.weight)) {
                return false;
            }
        }
        for (Entry use = pivot.column.first; use != null; use = use.nextInColumn) {
            if (!isShort(use.weight)) {
                return false;
            }
        }
        return true;
    }

    private static boolean isShort(@Nullable Rational number) {
        return number == null || number.bitLength() <= MOST_BITS;
    }

    /** Tells whether an equality makes a variable whole, since it is a whole combination of integer variables. */
    private static boolean isWhole(Entry pivot, Rational limit) {
        for (Entry entry = pivot.row.first; entry != null; entry = entry.nextInRow) {
            if (!entry.equals(pivot)
                    && !(entry.column.integer
                            && entry.weight.dividedBy(pivot.weight).isInteger())) {
                return false;
            }
        }
        return limit.dividedBy(pivot.weight).isInteger();
    }

    /** A variable that is whole at every feasible point may be declared so. */
    private void inferIntegrality(Row row, Rational limit) {
        Entry continuous = null;
        for (Entry entry = row.first; entry != null; entry = entry.nextInRow) {
            if (!entry.column.integer) {
                if (continuous != null || entry.column.atom) {
                    return;
                }
                continuous = entry;
            }
        }
        if (continuous != null && isWhole(continuous, limit)) {
            Column variable = continuous.column;
            variable.integer = true;
            draft.reduced = true;
            draft.queueRowsOf(variable);
            for (int side = -1; side <= 1; side += 2) {
                Rational bound = variable.limit(side);
                if (bound != null) {
                    draft.restrict(variable, side, bound);
                }
            }
        }
    }

    /**
     * Takes {@code t >= f(x)} for an equality, if the cost pushes t against this row and nothing else can stop it
     * earlier. Wherever the row is slack, moving t improves a feasible point strictly, so it is tight at every minimiser.
     */
    private void tighten(Row row, Activity least, Activity most) {
        for (Entry entry = row.first; entry != null; entry = entry.nextInRow) {
            int downhill = -entry.column.cost.signum();
            if (downhill == 0 || !isSingleton(entry.column)) {
                continue;
            }
            int side = downhill * entry.sign();
            Rational limit = row.limit(side);
            if (limit != null
                    && (side > 0 ? least : most).impliesBound(entry)
                    && isTame(entry, limit)
                    && impliesBound(entry, side)) {
                row.setLimits(limit, limit);
                entry.column.setLimit(downhill, null);
                draft.eliminate(entry);
                return;
            }
        }
    }

    /** Tells exactly whether a limit of a row keeps a variable within its bound on that side. */
    private boolean impliesBound(Entry entry, int side) {
        Rational bound = entry.column.limit(side * entry.sign());
        if (bound == null) {
            return true;
        }
        draft.spend(entry.row.length);
        Rational rest = entry.row.extreme(-side, entry);
        Rational limit = Objects.requireNonNull(entry.row.limit(side));
        return rest != null && rest.plus(entry.weight.times(bound)).compareTo(limit) * side >= 0;
    }
}
