package org.pbb.internal.schedule.proof;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.pbb.api.Rational;
import org.pbb.internal.control.Watch;
import org.pbb.proof.internal.Column;
import org.pbb.proof.internal.Curve;
import org.pbb.proof.internal.Form;
import org.pbb.proof.internal.Layout;
import org.pbb.proof.internal.Span;
import org.pbb.proof.internal.Statement;

/** Adds the columns and identities that make a relaxation tighter than the problem's own terms do. */
final class Extensions {

    /** The most products that equalities are multiplied into. */
    private static final int MOST_PRODUCTS = 400;

    /** The terms that the added ones make needless: no envelope or division is spent on them. */
    final BitSet covered = new BitSet();

    private final Transcript proof;
    private final Layout layout;
    private final Statement statement;
    private final Watch watch;

    Extensions(Transcript proof, Watch watch) {
        this.proof = proof;
        this.watch = watch;
        layout = proof.layout;
        statement = proof.statement;
    }

    void add() {
        BitSet needed = new BitSet();
        addSquares(layout.columns.get(statement.objective).form(), needed);
        for (Statement.Condition condition : statement.conditions) {
            addSquares(condition.form(), needed);
        }
        for (int c = 0; c < statement.columns; c++) {
            Column column = layout.columns.get(c);
            if (column.isTerm()) {
                needed.set(column.first);
                needed.set(column.second);
            } else if (column.kind == Column.Kind.SUM && c != statement.objective) {
                addSquares(column.form(), needed);
            }
        }
        covered.andNot(needed);
        multiplyEqualities();
        addLogarithms();
    }

    private void addSquares(Form form, BitSet needed) {
        Squares squares = new Squares(proof, form, watch);
        squares.terms.weights().keySet().forEach(squares.complete(needed) ? covered::set : needed::set);
    }

    /** Multiplies an equality by each variable that has products with several of its columns (Sherali and Adams). */
    private void multiplyEqualities() {
        Map<Integer, Set<Integer>> partners = new TreeMap<>();
        for (int c = 0; c < statement.columns; c++) {
            Column column = layout.columns.get(c);
            if (column.isProduct() && !covered.get(c)) {
                partners.computeIfAbsent(column.first, unused -> new HashSet<>())
                        .add(column.second);
                partners.computeIfAbsent(column.second, unused -> new HashSet<>())
                        .add(column.first);
            }
        }
        int most = layout.columns.size() + MOST_PRODUCTS;
        for (int i = statement.variables; i < statement.conditions.size(); i++) {
            Statement.Condition condition = statement.conditions.get(i);
            int row = statement.firstConstraint + i - statement.variables;
            Set<Integer> columns = condition.form().weights().keySet();
            if (!condition.bounds().isEquality()
                    || columns.size() < 2
                    || columns.stream().anyMatch(c -> c >= statement.variables)) {
                continue;
            }
            partners.forEach((factor, known) -> {
                watch.check();
                long present = columns.stream().filter(known::contains).count();
                if (factor < statement.variables && present > 1 && layout.columns.size() < most) {
                    multiply(condition, row, factor);
                }
            });
        }
    }

    private void multiply(Statement.Condition equality, int row, int factor) {
        Form form = equality.form()
                .times(Rational.ONE)
                .add(equality.bounds().lower().orElseThrow().negate());
        int excess = proof.sum(form);
        for (int sign = 1;
                sign >= -1 && Double.isInfinite(proof.cases.of(excess).magnitude());
                sign -= 2) {
            BigInteger y = BigInteger.valueOf(sign);
            proof.combine(new int[] {row, layout.definitionOf(excess)}, new BigInteger[] {y, y.negate()});
            Span shown = proof.inference.boundsOn(excess);
            if (Double.isFinite(sign > 0 ? shown.lo() : shown.hi())) {
                proof.bound(excess, sign < 0, sign > 0 ? shown.lo() : shown.hi());
            }
        }
        Form identity = new Form().add(factor, form.constant());
        form.weights().forEach((c, weight) -> identity.add(proof.product(c, factor), weight));
        proof.identity(identity.add(proof.product(excess, factor), Rational.of(-1)));
    }

    /** Takes the logarithms of the products of three or more positive factors of which some are real powers. */
    private void addLogarithms() {
        int[] factors = new int[statement.columns];
        BitSet real = new BitSet();
        BitSet wanted = new BitSet();
        for (int c = 0; c < statement.columns; c++) {
            Column column = layout.columns.get(c);
            factors[c] = 1;
            if (hasLaw(column) && (column.kind == Column.Kind.PRODUCT || column.kind == Column.Kind.QUOTIENT)) {
                factors[c] = Math.min(3, factors[column.first] + factors[column.second]);
                real.set(c, real.get(column.first) || real.get(column.second));
                wanted.set(c, factors[c] > 2 && real.get(c));
            } else if (hasLaw(column)) {
                real.set(c, column.kind != Column.Kind.CURVE || !column.curve().isMonomial());
                wanted.set(c, column.kind != Column.Kind.CURVE);
            }
        }
        for (int c = wanted.length() - 1; c >= 0; c = wanted.previousSetBit(c - 1)) {
            Column column = layout.columns.get(c);
            watch.check();
            if (hasLaw(column)) {
                proof.logarithms(c);
                wanted.set(column.first);
                wanted.set(column.second);
                covered.set(c);
            }
        }
        coverInnerLogarithms();
    }

    /** The logarithm of a product that only serves such products needs no tie to the product itself. */
    private void coverInnerLogarithms() {
        BitSet used = new BitSet();
        statement.conditions.forEach(
                condition -> condition.form().weights().keySet().forEach(used::set));
        for (int c = 0; c < layout.columns.size(); c++) {
            Column column = layout.columns.get(c);
            if (column.kind == Column.Kind.SUM) {
                column.form().weights().keySet().forEach(used::set);
            } else if (column.isTerm() && c < statement.columns && !(covered.get(c) && hasLaw(column))) {
                used.set(column.first);
                used.set(column.second);
            } else if (c >= statement.columns
                    && column.kind == Column.Kind.CURVE
                    && column.curve().equals(Curve.LN)) {
                covered.set(c, covered.get(column.first) && !used.get(column.first));
            }
        }
    }

    private boolean hasLaw(Column column) {
        boolean both = column.kind == Column.Kind.PRODUCT || column.kind == Column.Kind.QUOTIENT;
        return column.isTerm()
                && (column.kind != Column.Kind.CURVE || column.curve().shape() == Curve.Shape.POW)
                && proof.cases.of(column.first).lo() > 0
                && (!both || proof.cases.of(column.second).lo() > 0);
    }
}
