package org.pbb.internal.schedule.proof;

import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.pbb.api.Rational;
import org.pbb.internal.control.Watch;
import org.pbb.proof.internal.Column;
import org.pbb.proof.internal.Form;
import org.pbb.proof.internal.Identities;
import org.pbb.proof.internal.Layout;

/** Writes the quadratic part of a form anew, with squares, whose tangents are exact where products' planes are not. */
final class Squares {

    /** A quadratic in more columns than this is left as it is. */
    private static final int LARGEST = 2000;

    private static final Rational HALF = Rational.of(1, 2);

    /** Up to this size the largest diagonal entry is the pivot, and beyond it the one that fills in least. */
    private static final int SMALL = 60;

    /** Squares are given up once a weight has this many bits, or so many entries would be changed. */
    private static final int MOST_BITS = 8000;

    private static final long MOST_CHANGES = 100_000;

    private final Transcript proof;
    private final Layout layout;
    private final Watch watch;

    /** The products and squares of the form. */
    final Form terms = new Form();

    /** The symmetric matrix of what is not yet written as squares. */
    private final Map<Integer, Form> rows = new TreeMap<>();

    /** How many columns the terms have once they are multiplied out; zero if all are squares already. */
    private final int size;

    Squares(Transcript proof, Form form, Watch watch) {
        this.proof = proof;
        this.watch = watch;
        layout = proof.layout;
        watch.check();
        boolean mixed = false;
        BitSet factors = new BitSet();
        for (Map.Entry<Integer, Rational> term : form.weights().entrySet()) {
            Column column = layout.columns.get(term.getKey());
            if (column.isProduct()) {
                terms.add(term.getKey(), term.getValue());
                factors.set(column.first);
                factors.set(column.second);
                mixed |= column.kind == Column.Kind.PRODUCT;
            }
        }
        size = mixed ? opened(factors).cardinality() : 0;
    }

    private BitSet opened(BitSet factors) {
        BitSet columns = new BitSet();
        for (int c = factors.nextSetBit(0); c >= 0; c = factors.nextSetBit(c + 1)) {
            if (layout.columns.get(c).kind == Column.Kind.SUM) {
                layout.columns.get(c).form().weights().keySet().forEach(columns::set);
            } else {
                columns.set(c);
            }
        }
        return columns;
    }

    /** Equates a semidefinite quadratic with a sum of squares, notes those, and tells whether it did. */
    boolean complete(BitSet added) {
        if (size == 0 || size > LARGEST || !Identities.isExpandable(layout, terms)) {
            return false;
        }
        Identities.expand(layout, terms).tailMap(Identities.UNIT + 1).forEach((a, row) -> {
            watch.check();
            row.weights().forEach((b, weight) -> {
                row(a).add(b, weight.times(HALF));
                row(b).add(a, weight.times(HALF));
            });
        });
        Map<Form, Rational> squares = squares();
        return squares != null && equate(squares, added);
    }

    private Form row(int column) {
        return rows.computeIfAbsent(column, unused -> new Form());
    }

    private Rational diagonal(int column) {
        return Objects.requireNonNull(rows.get(column)).weights().getOrDefault(column, Rational.ZERO);
    }

    /** Completes squares until nothing is left. Returns their weights, or null if those differ in sign. */
    private @Nullable Map<Form, Rational> squares() {
        Comparator<Integer> bySize =
                Comparator.comparingDouble(c -> Math.abs(diagonal(c).doubleValue()));
        Comparator<Integer> byFill =
                Comparator.comparingInt(c -> -row(c).weights().size());
        Comparator<Integer> merit = rows.size() > SMALL ? byFill.thenComparing(bySize) : bySize;
        Map<Form, Rational> squares = new LinkedHashMap<>();
        int sign = 0;
        long changes = 0;
        while (!rows.isEmpty()) {
            watch.check();
            int pivot = Collections.max(rows.keySet(), merit);
            Rational weight = diagonal(pivot);
            long length = row(pivot).weights().size();
            changes += length * length;
            // The pivot's row fills in a dense block, which later pivots must work through.
            if (weight.signum() == 0
                    || weight.signum() == -sign
                    || weight.bitLength() > MOST_BITS
                    || changes + length * length * length / 3 > MOST_CHANGES) {
                return null;
            }
            sign = weight.signum();
            Form pivotRow = Objects.requireNonNull(rows.remove(pivot));
            Form root = pivotRow.times(Rational.ONE.dividedBy(weight));
            pivotRow.weights().forEach((c, entry) -> {
                watch.check();
                if (c != pivot && row(c).add(root, entry.negate()).isConstant()) {
                    rows.remove(c);
                }
            });
            squares.put(root, weight);
        }
        return squares;
    }

    /** Adds the row that the terms equal some squares, but for what is affine. */
    private boolean equate(Map<Form, Rational> squares, BitSet added) {
        Form identity = terms.times(Rational.of(-1));
        squares.forEach((root, weight) -> {
            int column = proof.sum(root);
            int square = proof.product(column, column);
            identity.add(square, weight);
            added.set(square);
        });
        if (!Identities.isExpandable(layout, identity)) {
            return false;
        }
        Form affine = Objects.requireNonNull(Identities.expand(layout, identity).get(Identities.UNIT));
        Rational constant = affine.weights().getOrDefault(Identities.UNIT, Rational.ZERO);
        affine.add(Identities.UNIT, constant.negate());
        if (affine.weights().keySet().stream()
                .anyMatch(c -> layout.columns.get(c).isProduct())) {
            // An identity multiplies out its own products, and leaves those within a sum as they are.
            affine = Form.of(proof.sum(affine.add(Rational.ONE))).add(Rational.of(-1));
        }
        proof.identity(identity.add(affine.add(constant), Rational.of(-1)));
        return true;
    }
}
