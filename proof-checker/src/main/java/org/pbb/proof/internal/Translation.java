package org.pbb.proof.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.pbb.api.Formula;
import org.pbb.api.Problem;
import org.pbb.api.Rational;
import org.pbb.proof.internal.Column.Kind;
import org.pbb.proof.internal.Curve.Shape;

/**
 * Writes formulas as forms over columns. A column stays even if its weight cancels, so a point is in the formulas'
 * domain exactly when every column is defined there.
 */
final class Translation {

    private static final Form ONE = Form.of(Rational.ONE);
    private static final Rational TWO = Rational.of(2);
    private static final Rational MINUS_ONE = Rational.of(-1);

    /** Powers of one column are merged while their exponent stays within this. */
    private static final int HIGHEST_DEGREE = 1000;

    /** What is known of a part of a formula. */
    private static final class Part {
        final Formula formula;
        final Part[] operands;
        int visited;
        Form form = ONE;

        /** Whether a variable that is neither integer nor fixed occurs in it. */
        boolean continuous;

        int uses;

        Part(Formula formula) {
            this.formula = formula;
            operands = new Part[formula.operands().size()];
        }
    }

    private final Layout layout;
    private final List<Problem.Variable> variables;
    private final Map<String, Integer> positions = new HashMap<>();
    private final IdentityHashMap<Formula, Part> parts = new IdentityHashMap<>();
    private final Deque<Part> path = new ArrayDeque<>();

    Translation(Layout layout, List<Problem.Variable> variables) {
        this.layout = layout;
        this.variables = variables;
        for (Problem.Variable variable : variables) {
            positions.put(variable.name(), positions.size());
        }
    }

    /** Returns a form for each formula. */
    List<Form> of(List<Formula> formulas) {
        List<Part> order = new ArrayList<>();
        List<Part> roots = new ArrayList<>();
        for (Formula formula : formulas) {
            roots.add(use(formula));
            while (!path.isEmpty()) {
                layout.pulse();
                Part part = path.element();
                if (part.visited < part.operands.length) {
                    part.operands[part.visited] = use(part.formula.operands().get(part.visited));
                    part.visited++;
                } else {
                    order.add(path.pop());
                }
            }
        }
        for (Part part : order) {
            layout.pulse();
            part.form = translate(part);
            for (Part used : part.operands) {
                part.continuous |= used.continuous;
                used.form = --used.uses == 0 ? ONE : used.form;
            }
        }
        return roots.stream().map(root -> root.form).toList();
    }

    /** Counts a use of a formula, and puts it on the path if it is new. */
    private Part use(Formula formula) {
        Part part = parts.computeIfAbsent(formula, Part::new);
        if (part.uses++ == 0) {
            path.push(part);
        }
        return part;
    }

    private Form translate(Part part) {
        Formula formula = part.formula;
        Part[] operands = part.operands;
        Form a = operands.length < 1 ? ONE : operands[0].form;
        Form b = operands.length < 2 ? ONE : operands[1].form;
        return switch (formula.operator()) {
            case CONSTANT -> Form.of(formula.value());
            case PI -> curve(Shape.ATAN, ONE).times(Rational.of(4));
            case VARIABLE -> variable(Objects.requireNonNull(positions.get(formula.name())), part);
            case SUM -> sum(operands);
            case NEGATE -> a.times(MINUS_ONE);
            case MULTIPLY -> product(a, b);
            case DIVIDE -> quotient(a, b);
            case POWER -> power(a, b, operands[1].continuous);
            case SQRT -> root(a);
            case EXP, LN, SIN, COS, ATAN, ABS ->
                curve(Shape.valueOf(formula.operator().name()), a);
            case TAN -> quotient(curve(Shape.SIN, a), curve(Shape.COS, a));
            case SINH -> exponentials(a, -1);
            case COSH -> exponentials(a, 1);
            case TANH -> ONE.plus(quotient(ONE, curve(Shape.EXP, a.times(TWO)).plus(ONE, 1)), -2);
            case MIN -> a.plus(b, 1).plus(curve(Shape.ABS, a.plus(b, -1)), -1).times(Curve.HALF);
            case MAX -> a.plus(b, 1).plus(curve(Shape.ABS, a.plus(b, -1)), 1).times(Curve.HALF);
            case ASIN -> arcSine(a);
            case ACOS -> curve(Shape.ATAN, ONE).times(TWO).plus(arcSine(a), -1);
            case ASINH -> curve(Shape.LN, a.plus(root(curve(Curve.SQUARE, a).plus(ONE, 1)), 1));
            case ACOSH -> curve(Shape.LN, a.plus(root(curve(Curve.SQUARE, a).plus(ONE, -1)), 1));
            case ATANH ->
                curve(Shape.LN, ONE.plus(a, 1))
                        .plus(curve(Shape.LN, ONE.plus(a, -1)), -1)
                        .times(Curve.HALF);
        };
    }

    private Form variable(int position, Part part) {
        Problem.Variable variable = variables.get(position);
        if (variable.bounds().isEquality()) {
            return Form.of(variable.bounds().lower().orElseThrow());
        }
        part.continuous = !variable.integer();
        return Form.of(position);
    }

    /** Builds on the longest operand that nothing else uses, so that a chain of sums is not copied again and again. */
    private Form sum(Part[] operands) {
        Form sum = new Form();
        int taken = -1;
        for (int k = 0; k < operands.length; k++) {
            Part part = operands[k];
            if (part.uses == 1 && part.form.weights().size() > sum.weights().size()) {
                sum = part.form;
                taken = k;
            }
        }
        for (int k = 0; k < operands.length; k++) {
            if (k != taken) {
                layout.pulse();
                sum.add(operands[k].form, Rational.ONE);
            }
        }
        return sum;
    }

    private Form product(Form a, Form b) {
        if (a.isConstant() || b.isConstant()) {
            return a.isConstant() ? b.times(a.constant()) : a.times(b.constant());
        }
        return new Form().add(product(core(a), core(b)), scale(a).times(scale(b)));
    }

    private int product(int a, int b) {
        int degree = degree(a) + degree(b);
        if (base(a) == base(b) && degree <= HIGHEST_DEGREE) {
            return layout.curve(Curve.power(Rational.of(degree)), base(a));
        }
        Column later = layout.columns.get(Math.max(a, b));
        boolean entropy = later.kind == Kind.CURVE && later.curve().equals(Curve.LN) && later.first == Math.min(a, b);
        return entropy ? layout.curve(Curve.of(Shape.XLNX), later.first) : layout.product(a, b);
    }

    private boolean isMonomial(int column) {
        return layout.columns.get(column).kind == Kind.CURVE
                && layout.columns.get(column).curve().isMonomial();
    }

    private int base(int column) {
        return isMonomial(column) ? layout.columns.get(column).first : column;
    }

    private int degree(int column) {
        return isMonomial(column)
                ? (int) layout.columns.get(column).curve().exponent().doubleValue()
                : 1;
    }

    /** A form is its scale times its core. */
    private int core(Form form) {
        return Layout.isMultiple(form) ? form.weights().firstKey() : layout.sum(form);
    }

    private static Rational scale(Form form) {
        return Layout.isMultiple(form) ? form.weights().values().iterator().next() : Rational.ONE;
    }

    private Form quotient(Form a, Form b) {
        if (b.isConstant() && b.constant().signum() != 0) {
            return a.times(Rational.ONE.dividedBy(b.constant()));
        }
        return a.isConstant()
                ? new Form()
                        .add(
                                layout.curve(Curve.power(MINUS_ONE), core(b)),
                                a.constant().dividedBy(scale(b)))
                : new Form().add(layout.binary(Kind.QUOTIENT, core(a), core(b)), scale(a).dividedBy(scale(b)));
    }

    private Form power(Form base, Form exponent, boolean continuous) {
        Rational value = exponent.constant();
        if (exponent.isConstant() && !continuous && Span.of(value).magnitude() < Column.LARGEST_EXPONENT) {
            if (value.signum() == 0) {
                return ONE;
            }
            return value.equals(Rational.ONE) ? base.times(value) : curve(Curve.power(value), base);
        }
        if (base.isConstant() && base.constant().signum() > 0) {
            return curve(Shape.EXP, product(curve(Shape.LN, base), exponent));
        }
        Kind kind = continuous ? Kind.POWER : Kind.SIGNEDPOWER;
        return Form.of(layout.binary(kind, layout.column(base), layout.column(exponent)));
    }

    private Form exponentials(Form a, int sign) {
        return curve(Shape.EXP, a)
                .plus(curve(Shape.EXP, a.times(MINUS_ONE)), sign)
                .times(Curve.HALF);
    }

    private Form arcSine(Form a) {
        return curve(Shape.ATAN, quotient(a, ONE.plus(root(ONE.plus(curve(Curve.SQUARE, a), -1)), 1)))
                .times(TWO);
    }

    private Form root(Form a) {
        return curve(Curve.power(Curve.HALF), a);
    }

    private Form curve(Shape shape, Form a) {
        return curve(Curve.of(shape), a);
    }

    private Form curve(Curve curve, Form a) {
        Rational value = a.isConstant() ? curve.exactAt(a.constant()) : null;
        return value == null ? Form.of(layout.curve(curve, layout.column(a))) : Form.of(value);
    }
}
