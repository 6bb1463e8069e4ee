package org.pbb.internal.presolve;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pbb.api.Rational;
import org.pbb.api.internal.arithmetic.Register;
import org.pbb.internal.function.UnaryFunction;
import org.pbb.internal.tape.Linear;

/**
 * Uses the ends of domains exactly, where intervals would straddle them: no double tells whether {@code sqrt(x - 0.1)}
 * is defined at a tenth. Only affine arguments are looked at.
 */
final class Domains {

    /** The value of a variable at which a closed domain ends. */
    private record Edge(Column variable, int side, Rational value) {}

    private final Draft draft;
    private final List<Edge> edges = new ArrayList<>();

    Domains(Draft draft) {
        this.draft = draft;
    }

    /** Adds what the domains imply. Every feasible point lies in them, and their nodes stay in the model. */
    void restrict() {
        for (int node : draft.partialNodes) {
            UnaryFunction function = draft.graph.function(node);
            int argument = function == null ? -1 : draft.graph.operands(node)[0];
            Linear sum = function == null ? null : affine(argument);
            if (function == null || sum == null) {
                continue;
            }
            Register domain =
                    function.preimage(new Register().setEntire(), Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
            for (int side = -1; side <= 1; side += 2) {
                double end = side > 0 ? domain.hi : domain.lo;
                // An end that is not whole has been widened, and is of no use here.
                if (Double.isFinite(end) && end == Math.rint(end) && sum.nodes.length == 1) {
                    bound(
                            sum,
                            side,
                            Rational.ofBinary(end),
                            function.regularity(end, end).isDefined());
                } else if (Double.isFinite(end) && end == Math.rint(end)) {
                    pinch(argument, sum, side, Rational.ofBinary(end));
                }
            }
            draft.spend(1);
        }
    }

    private @Nullable Linear affine(int node) {
        Linear sum = node < draft.model.size
                ? new Linear(Rational.ZERO, new int[] {node}, new Rational[] {Rational.ONE})
                : draft.graph.terms(node);
        return sum != null && sum.nodes.length > 0 && sum.usesOnlyFirst(draft.model.size) ? sum : null;
    }

    /** An argument in one variable bounds it. An open end is taken as closed, and the node still excludes it. */
    private void bound(Linear sum, int side, Rational end, boolean closed) {
        Column variable = draft.columns.get(sum.nodes[0]);
        Rational value = end.minus(sum.constant).dividedBy(sum.weights[0]);
        draft.restrict(variable, side * sum.weights[0].signum(), value);
        boolean exact = isDouble(value) && isDouble(sum.constant) && isDouble(sum.weights[0]);
        if (closed && !exact && value.signum() != 0) {
            edges.add(new Edge(variable, side * sum.weights[0].signum(), value));
        }
    }

    private static boolean isDouble(Rational number) {
        return number.roundDown() == number.roundUp();
    }

    /** If a row keeps an argument on the far side of the domain's end, it is an equality and the argument constant. */
    private void pinch(int argument, Linear sum, int side, Rational end) {
        Column first = draft.columns.get(sum.nodes[0]);
        for (Entry entry = first.first; entry != null && draft.work < 10 * draft.size; entry = entry.nextInColumn) {
            draft.spend(1);
            Row row = entry.row;
            if (row.length != sum.nodes.length) {
                continue;
            }
            Rational factor = entry.weight.dividedBy(sum.weights[0]);
            Rational limit = end.minus(sum.constant).times(factor);
            if (limit.equals(row.limit(-side * factor.signum())) && isMultiple(row, factor, sum)) {
                row.setLimits(limit, limit);
                draft.constantNodes.put(argument, end);
                draft.reduced = true;
                draft.atomsChanged = true;
            }
        }
    }

    private boolean isMultiple(Row row, Rational factor, Linear sum) {
        for (int i = 0; i < sum.nodes.length; i++) {
            Entry entry = draft.find(row, draft.columns.get(sum.nodes[i]));
            if (entry == null || !entry.weight.equals(factor.times(sum.weights[i]))) {
                return false;
            }
        }
        return true;
    }

    /** Measures a variable from its bound where a domain ends there, so that the argument is exact at the bound. */
    void shiftOrigins() {
        for (Edge edge : edges) {
            if (!edge.variable.gone && edge.value.equals(edge.variable.limit(edge.side))) {
                edge.variable.origin = edge.value;
                draft.reduced = true;
            }
        }
    }
}
