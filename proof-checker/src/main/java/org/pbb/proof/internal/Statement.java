package org.pbb.proof.internal;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;
import org.pbb.api.Bounds;
import org.pbb.api.Formula;
import org.pbb.api.Problem;
import org.pbb.api.Rational;
import org.pbb.api.Sense;

/** A problem as a proof sees it: conditions on columns, and one column to minimise. */
public final class Statement {

    /**
     * Exact limits on a form.
     *
     * @param form what is limited
     * @param bounds the limits
     */
    public record Condition(Form form, Bounds bounds) {}

    public final Layout layout;

    /** The variables' bounds, and then the constraints. */
    public final List<Condition> conditions = new ArrayList<>();

    /** How many columns are variables, and how many the problem has in all. */
    public final int variables;

    public final int columns;

    /** The sum that is minimised: the objective, or its negation if that is maximised. */
    public final int objective;

    public final boolean maximises;

    /** The row of the first constraint. The others follow it. */
    public final int firstConstraint;

    /** Translates a problem. */
    public Statement(Problem given) {
        this(given, () -> {});
    }

    /** Does the same for a writer, whose clock is run during all long work on the statement and may throw. */
    public Statement(Problem given, Runnable clock) {
        layout = new Layout(clock);
        Problem problem = withoutVertices(given);
        variables = problem.variables().size();
        maximises = problem.sense() == Sense.MAXIMISE;
        for (Problem.Variable variable : problem.variables()) {
            layout.pulse();
            conditions.add(new Condition(Form.of(conditions.size()), variable.bounds()));
            layout.columns.add(new Column(Column.Kind.VARIABLE, -1, -1, null, variable.integer()));
        }
        List<Formula> formulas = new ArrayList<>();
        formulas.add(maximises ? problem.objective().negate() : problem.objective());
        problem.constraints().forEach(constraint -> formulas.add(constraint.formula()));
        List<Form> forms = new Translation(layout, problem.variables()).of(formulas);
        objective = layout.sum(forms.get(0));
        columns = layout.columns.size();
        firstConstraint = layout.rows.size();
        for (int i = 1; i < forms.size(); i++) {
            layout.pulse();
            Bounds bounds = problem.constraints().get(i - 1).bounds();
            conditions.add(new Condition(forms.get(i), bounds));
            layout.rows.add(new Row(forms.get(i), bounds));
        }
    }

    /** Returns the same problem with a weight for each vertex as a further variable, and constraints for the hull. */
    public static Problem withoutVertices(Problem problem) {
        if (problem.vertices().isEmpty()) {
            return problem;
        }
        Problem.Builder copy = Problem.builder(problem.name()).objective(problem.sense(), problem.objective());
        List<Formula> coordinates =
                problem.variables().stream().map(copy::variable).toList();
        problem.constraints().forEach(row -> copy.constraint(row.name(), row.formula(), row.bounds()));
        int longest = problem.variables().stream()
                .mapToInt(variable -> variable.name().length())
                .max()
                .orElse(0);
        List<Formula> weights = new ArrayList<>();
        for (int k = 0; k < problem.vertices().size(); k++) {
            weights.add(copy.variable("w".repeat(longest) + k, Bounds.between(Rational.ZERO, Rational.ONE)));
        }
        copy.constraint(Formula.sum(weights), Bounds.exactly(Rational.ONE));
        for (int j = 0; j < coordinates.size(); j++) {
            List<Formula> terms = new ArrayList<>(List.of(coordinates.get(j).negate()));
            for (int k = 0; k < weights.size(); k++) {
                terms.add(Formula.constant(problem.vertices().get(k).get(j)).times(weights.get(k)));
            }
            copy.constraint(Formula.sum(terms), Layout.ZERO);
        }
        return copy.build();
    }

    /** Returns the SHA-256 of the columns, the conditions and the objective. No step relies on it. */
    public String fingerprint() {
        MessageDigest digest;
        try {
            digest = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException("Every Java platform has SHA-256", impossible);
        }
        Consumer<String> line = text -> {
            layout.pulse();
            digest.update(text.getBytes(StandardCharsets.US_ASCII));
            digest.update((byte) '\n');
        };
        for (Column column : layout.columns.subList(0, columns)) {
            line.accept(column.toString());
        }
        for (Condition condition : conditions) {
            line.accept(String.join(
                    " ",
                    condition.bounds.lower().map(Form::text).orElse("-inf"),
                    condition.bounds.upper().map(Form::text).orElse("inf"),
                    condition.form.toString()));
        }
        line.accept((maximises ? "max " : "min ") + objective);
        return HexFormat.of().formatHex(digest.digest());
    }
}
