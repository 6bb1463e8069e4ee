package org.pbb.proof.internal;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.pbb.api.Rational;

/** Reads a proof, and takes its steps one by one. */
public final class Replay {

    /** The first line of a proof. */
    public static final String HEADER = "pbb-proof 1";

    /** The whole proof of a solve that had no time to translate its problem. It claims nothing. */
    public static final String VOID = HEADER + "\nproblem any\noptimum -inf inf\n";

    private final Words words;
    private final Statement statement;
    private final Deduction deduction;
    private Point point;
    private double upper = Double.POSITIVE_INFINITY;
    private String step = "";

    public Replay(Statement statement, InputStream in) {
        this.statement = statement;
        words = new Words(in);
        deduction = new Deduction(statement);
        point = new Point(statement);
    }

    /** Returns the number of the line in hand. */
    public long line() {
        return words.line();
    }

    /** Says where the replay is. */
    public String place() {
        return "line " + words.line() + (step.isEmpty() ? "" : " (" + step + ")");
    }

    /**
     * Returns the enclosure that the proof claims and shows, in the problem's own sense.
     *
     * @param cutShort whether the text is known to lack its last line, so that no step is worth taking
     */
    public Span run(boolean cutShort) throws IOException {
        if (!words.nextLine().equals("pbb-proof")) {
            throw words.unexpected(HEADER);
        }
        if (!words.word().equals("1")) {
            throw words.unexpected("version 1 of the format");
        }
        if (!words.nextLine().equals("problem")) {
            throw words.unexpected("problem");
        }
        String fingerprint = words.word();
        boolean any = fingerprint.equals("any");
        Refusal.unless(
                any || fingerprint.equals(statement.fingerprint()),
                "the proof is of another problem, or of another sense or tolerance");
        if (cutShort) {
            throw words.cutShort();
        }
        while (true) {
            words.requireLineEnd();
            step = "";
            step = words.nextLine();
            if (step.equals("optimum")) {
                Span claimed = conclude();
                Refusal.unless(!any || claimed.equals(Span.ALL), "a proof that names no problem can claim nothing");
                return claimed;
            }
            Refusal.unless(!any, "a proof that names no problem can take no step");
            take();
        }
    }

    private Span conclude() throws IOException {
        Span claimed = new Span(words.extended(), words.extended());
        words.requireEnd();
        Span minimum = statement.maximises ? claimed.negate() : claimed;
        Refusal.unless(minimum.lo() <= deduction.lower(), "the cases do not show the claimed bound");
        Refusal.unless(minimum.hi() >= upper, "no point attains the claimed value");
        return claimed;
    }

    private void take() throws IOException {
        switch (step) {
            case "assume" -> deduction.assume(column(), words.isUpper(), words.number());
            case "end" -> deduction.end();
            case "combine" -> combine();
            case "exactly" -> combineExactly();
            case "term" -> deduction.narrow(column());
            case "so" -> deduction.bound(column(), words.isUpper(), words.number());
            case "empty" -> deduction.empty();
            case "corner" -> deduction.corner(column(), words.isUpper(), words.isUpper());
            case "line" ->
                deduction.line(column(), words.isUpper() ? -1 : 1, words.number(), words.number(), words.number());
            case "sum" -> deduction.sum(form(words.fraction(), deduction.layout.columns.size()));
            case "product" -> deduction.product(column(), column());
            case "logarithms" -> deduction.logarithms(column());
            case "identity" -> deduction.identity(form(words.fraction(), deduction.layout.columns.size()));
            case "value" -> point.values[words.index(statement.variables)] = words.fraction();
            case "equation" -> {
                Refusal.unless(point.equations.size() < statement.variables, "there are more equations than variables");
                point.equations.add(new Point.Equation(condition(), words.fraction()));
            }
            case "unknown" -> unknown();
            case "reduce" -> point.reductions.put(condition(), form(Rational.ZERO, point.equations.size()));
            case "feasible" -> takePoint(point.check()[statement.objective].hi());
            case "ray" -> {
                Ray.check(point, statement, form(Rational.ZERO, statement.variables));
                takePoint(Double.NEGATIVE_INFINITY);
            }
            default -> {
                step = "";
                throw words.unexpected("a step");
            }
        }
    }

    private void takePoint(double value) {
        upper = Math.min(upper, value);
        point = new Point(statement);
    }

    private int column() throws IOException {
        return words.index(deduction.layout.columns.size());
    }

    private int condition() throws IOException {
        return words.index(statement.conditions.size());
    }

    /** Reads an index that the line has not had yet, so that no line is longer than the proof's own tables. */
    private int fresh(Map<Integer, ?> seen, int count) throws IOException {
        int index = words.index(count);
        Refusal.unless(!seen.containsKey(index), "an index is repeated");
        return index;
    }

    private Form form(Rational constant, int count) throws IOException {
        Map<Integer, Rational> weights = new HashMap<>();
        while (words.hasMore()) {
            weights.put(fresh(weights, count), words.fraction());
        }
        Form form = Form.of(constant);
        weights.forEach(form::add);
        return form;
    }

    private Map<Integer, Double> numbers(int count) throws IOException {
        Map<Integer, Double> numbers = new LinkedHashMap<>();
        while (words.hasMore()) {
            numbers.put(fresh(numbers, count), words.number());
        }
        return numbers;
    }

    private void combine() throws IOException {
        Map<Integer, Double> multipliers = numbers(deduction.layout.rows.size());
        deduction.combine(
                keys(multipliers),
                multipliers.values().stream().mapToDouble(y -> y).toArray());
    }

    private void combineExactly() throws IOException {
        Map<Integer, BigInteger> multipliers = new LinkedHashMap<>();
        while (words.hasMore()) {
            multipliers.put(fresh(multipliers, deduction.layout.rows.size()), words.integer());
        }
        deduction.combine(keys(multipliers), multipliers.values().toArray(new BigInteger[0]));
    }

    private static int[] keys(Map<Integer, ?> map) {
        return map.keySet().stream().mapToInt(key -> key).toArray();
    }

    private void unknown() throws IOException {
        Refusal.unless(point.unknowns.size() < statement.variables, "there are more unknowns than variables");
        point.unknowns.add(new Point.Unknown(
                words.index(statement.variables), words.number(), words.number(), numbers(point.equations.size())));
    }
}
