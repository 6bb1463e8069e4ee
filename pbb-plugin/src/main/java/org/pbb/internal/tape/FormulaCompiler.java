package org.pbb.internal.tape;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pbb.api.Formula;
import org.pbb.api.Formula.Operator;
import org.pbb.api.Problem;
import org.pbb.api.Rational;
import org.pbb.internal.control.Watch;
import org.pbb.internal.function.Elementary;

/**
 * Turns formulas into exact sums over the nodes of a graph, without recursion and in nearly linear time. Rational
 * constants are folded, like terms collected and fixed variables substituted. A term that cancels leaves its node in
 * the graph, so a point where it is undefined stays infeasible.
 */
public final class FormulaCompiler {

    private static final Rational MINUS_ONE = Rational.of(-1);

    /** Up to so many parts are simply translated as often as they are used. */
    private static final int FEW_PARTS = 1000;

    /**
     * A part as a sum.
     *
     * @param continuous whether a variable that is neither integer nor fixed occurs in it, even one that cancels
     */
    private record Translation(Terms terms, boolean continuous) {}

    /** A part whose operands are being translated. */
    private static final class Frame {
        final Formula part;
        final @Nullable Frame user;
        final boolean inExponent;
        int done;

        /** The first operand, or for a sum all operands so far. */
        @Nullable
        Terms first;

        boolean continuous;

        Frame(Formula part, @Nullable Frame user) {
            this.part = part;
            this.user = user;
            inExponent =
                    user != null && (user.inExponent || (user.part.operator() == Operator.POWER && user.done == 1));
        }
    }

    private final Graph graph;
    private final Algebra algebra;
    private final LogProducts logProducts;
    private final PowerRules powers;
    private final Map<String, Integer> positions;

    /** For each variable, its value if its bounds fix it. */
    private final @Nullable Rational[] fixed;

    private final boolean[] continuous;
    private final List<Formula> formulas;
    private int partsMet;
    private Set<Formula> shared = Set.of();
    private final IdentityHashMap<Formula, Translation> known = new IdentityHashMap<>();

    private FormulaCompiler(Graph graph, List<Problem.Variable> variables, List<Formula> formulas) {
        this.graph = graph;
        algebra = new Algebra(graph);
        logProducts = new LogProducts(graph, algebra);
        powers = new PowerRules(graph, algebra, logProducts);
        positions = new HashMap<>(2 * variables.size());
        fixed = new Rational[variables.size()];
        continuous = new boolean[fixed.length];
        for (int j = 0; j < fixed.length; j++) {
            Problem.Variable variable = variables.get(j);
            positions.put(variable.name(), j);
            fixed[j] =
                    variable.bounds().isEquality() ? variable.bounds().lower().orElseThrow() : null;
            continuous[j] = fixed[j] == null && !variable.integer();
        }
        this.formulas = formulas;
    }

    /**
     * Adds formulas to a graph, and returns a sum for each. The sums are the formulas wherever the variables are
     * within their bounds, and the graph keeps the watch for its further work.
     */
    public static List<Linear> compile(
            Graph graph, List<Problem.Variable> variables, List<Formula> formulas, Watch watch) {
        graph.declare(variables, watch);
        FormulaCompiler compiler = new FormulaCompiler(graph, variables, formulas);
        List<Linear> sums = new ArrayList<>(formulas.size());
        for (Formula formula : formulas) {
            sums.add(compiler.translate(formula).toLinear());
        }
        return sums;
    }

    /** Goes down to the next part that needs no operand, and then up through every part that it completes. */
    private Terms translate(Formula formula) {
        Frame frame = null;
        Formula next = formula;
        while (true) {
            graph.spend(1);
            if (partsMet <= FEW_PARTS && ++partsMet > FEW_PARTS) {
                shared = SharedParts.of(formulas, graph);
            }
            Translation result = atOnce(next);
            if (result == null) {
                frame = new Frame(next, frame);
            }
            while (result != null) {
                if (frame == null) {
                    return result.terms;
                }
                result = take(frame, result);
                frame = result == null ? frame : frame.user;
            }
            next = Objects.requireNonNull(frame).part.operands().get(frame.done);
        }
    }

    /** Translates a leaf, or a shared part that was met before; null for any other part. */
    private @Nullable Translation atOnce(Formula part) {
        return switch (part.operator()) {
            case CONSTANT -> new Translation(Terms.of(graph, part.value()), false);
            case PI -> new Translation(Terms.of(graph, Rational.ONE, graph.pi()), false);
            case VARIABLE -> variable(part.name());
            default -> known.isEmpty() ? null : known.get(part);
        };
    }

    private Translation variable(String name) {
        Integer position = positions.get(name);
        if (position == null) {
            throw new IllegalArgumentException("The formula uses " + name + ", which is not one of the variables");
        }
        Rational value = fixed[position];
        return new Translation(
                value == null ? Terms.of(graph, Rational.ONE, position) : Terms.of(graph, value), continuous[position]);
    }

    /** Gives a part its next operand. Returns its translation if that was the last, and else null. */
    private @Nullable Translation take(Frame frame, Translation operand) {
        frame.continuous |= operand.continuous;
        Terms first = frame.first == null ? operand.terms : frame.first;
        if (frame.done > 0 && frame.part.operator() == Operator.SUM) {
            first = first.plus(operand.terms);
        }
        if (++frame.done < frame.part.operands().size()) {
            frame.first = first;
            return null;
        }
        Translation result = new Translation(apply(frame, first, operand), frame.continuous);
        if (!shared.isEmpty() && shared.contains(frame.part)) {
            result.terms.share();
            known.put(frame.part, result);
        }
        return result;
    }

    private Terms apply(Frame frame, Terms first, Translation last) {
        Operator operator = frame.part.operator();
        return switch (operator) {
            case SUM -> first;
            case NEGATE -> first.times(MINUS_ONE);
            case MULTIPLY -> logProducts.product(first, last.terms);
            case DIVIDE -> algebra.quotient(first, last.terms);
            case POWER ->
                last.continuous
                        ? powers.continuous(frame.part, first, last.terms)
                        : powers.discrete(frame.part, first, last.terms, frame.inExponent);
            case MIN -> algebra.extreme(Operation.MIN, first, last.terms);
            case MAX -> algebra.extreme(Operation.MAX, first, last.terms);
            case ABS -> algebra.absolute(first);
            default -> algebra.unary(Elementary.valueOf(operator.name()), first);
        };
    }
}
