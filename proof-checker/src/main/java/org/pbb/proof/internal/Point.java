package org.pbb.proof.internal;

import static org.pbb.proof.internal.Directed.addUp;
import static org.pbb.proof.internal.Directed.mulUp;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.pbb.api.Bounds;
import org.pbb.api.Rational;

/** The witness of a feasible point, and its check. Each variable is exact, or an unknown that equations determine. */
public final class Point {

    /**
     * A variable that is enclosed.
     *
     * @param variable its column
     * @param centre about its value
     * @param radius how far from that it lies at most
     * @param inverse its row of an approximate inverse of the Jacobian, by equation
     */
    public record Unknown(int variable, double centre, double radius, Map<Integer, Double> inverse) {}

    /**
     * A condition whose form is to have a value.
     *
     * @param condition its number
     * @param value the value
     */
    public record Equation(int condition, Rational value) {}

    public final @Nullable Rational[] values;
    public final List<Equation> equations = new ArrayList<>();
    public final List<Unknown> unknowns = new ArrayList<>();

    /** For some conditions, multiples of the equations to subtract before they are checked. */
    public final Map<Integer, Form> reductions = new TreeMap<>();

    private final Statement statement;

    public Point(Statement statement) {
        this.statement = statement;
        values = new Rational[statement.variables];
    }

    /** Proves the point feasible, and returns enclosures of the columns there. */
    public Span[] check() {
        Span[] centre = new Span[values.length];
        Span[] box = new Span[values.length];
        for (Unknown unknown : unknowns) {
            int j = unknown.variable;
            Refusal.unless(values[j] == null && box[j] == null && unknown.radius > 0, "an unknown is ill defined");
            centre[j] = Span.of(unknown.centre);
            box[j] = centre[j].plus(new Span(-unknown.radius, unknown.radius));
        }
        for (int j = 0; j < values.length; j++) {
            Rational value = values[j];
            boolean whole = statement.layout.columns.get(j).whole;
            if (value == null ? box[j] == null || whole : whole && !value.isInteger()) {
                throw new Refusal("variable " + j + " has no value of its kind", true);
            }
        }
        PointValues at = new PointValues(statement, values);
        Span[] spans = at.enclose(box);
        List<Form> residuals = new ArrayList<>();
        Map<Integer, Form> subtracted = new HashMap<>(reductions);
        for (Equation equation : equations) {
            subtracted.put(equation.condition, Form.of(residuals.size()));
            residuals.add(formOf(equation.condition, at).add(equation.value.negate()));
        }
        Refusal.unless(equations.size() == unknowns.size(), "there must be as many equations as unknowns");
        if (!unknowns.isEmpty()) {
            requireZero(residuals, at.enclose(centre), at.gradients(residuals, spans));
        }
        for (int i = 0; i < statement.conditions.size(); i++) {
            Form form = formOf(i, at);
            Form multiples = subtracted.get(i);
            if (multiples != null) {
                Refusal.unless(multiples.constant().signum() == 0, "a reduction has a constant");
                form.add(multiples.substitute(residuals), Rational.of(-1));
            }
            if (!holds(form, statement.conditions.get(i).bounds(), spans)) {
                throw new Refusal("condition " + i + " is not shown to hold at the point", true);
            }
        }
        return spans;
    }

    private Form formOf(int condition, PointValues at) {
        statement.layout.pulse();
        return statement.conditions.get(condition).form().substitute(at.forms);
    }

    /** Tells whether a form keeps within bounds on all of a box. */
    public static boolean holds(Form form, Bounds bounds, Span[] spans) {
        if (form.isConstant()) {
            return bounds.contains(form.constant());
        }
        Span range = form.range(spans);
        return (bounds.lower().isEmpty() || bounds.lower().get().roundUp() <= range.lo())
                && (bounds.upper().isEmpty() || bounds.upper().get().roundDown() >= range.hi());
    }

    /**
     * Krawczyk's test. With Y the inverse and h the residuals, x - Y h(x) maps the box strictly into itself by the
     * mean value theorem. So it has a fixed point, and Y is regular, which makes that point a zero of h.
     */
    private void requireZero(List<Form> residuals, Span[] centre, List<Map<Integer, Span>> jacobian) {
        double[] radii = new double[values.length];
        unknowns.forEach(unknown -> radii[unknown.variable] = unknown.radius);
        List<Span> misses = residuals.stream().map(form -> form.range(centre)).toList();
        for (Unknown unknown : unknowns) {
            Span step = Span.ZERO;
            Map<Integer, Span> error = new HashMap<>(Map.of(unknown.variable, Span.of(-1)));
            for (Map.Entry<Integer, Double> entry : unknown.inverse.entrySet()) {
                statement.layout.pulse();
                step = step.plus(misses.get(entry.getKey()).times(entry.getValue()));
                PointValues.add(error, jacobian.get(entry.getKey()), Span.of(entry.getValue()));
            }
            double reach = step.orAll().magnitude();
            for (Map.Entry<Integer, Span> entry : error.entrySet()) {
                reach = addUp(reach, mulUp(entry.getValue().magnitude(), radii[entry.getKey()]));
            }
            if (!(reach < unknown.radius)) {
                throw new Refusal("Krawczyk's test fails for variable " + unknown.variable, true);
            }
        }
    }
}
