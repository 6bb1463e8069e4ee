package org.pbb.internal.schedule.proof;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import org.pbb.api.Rational;
import org.pbb.internal.control.Watch;
import org.pbb.proof.internal.Cases;
import org.pbb.proof.internal.Deduction;
import org.pbb.proof.internal.Envelopes;
import org.pbb.proof.internal.Form;
import org.pbb.proof.internal.Inference;
import org.pbb.proof.internal.Layout;
import org.pbb.proof.internal.Point;
import org.pbb.proof.internal.Refusal;
import org.pbb.proof.internal.Replay;
import org.pbb.proof.internal.Statement;
import org.pbb.proof.internal.Words;

/**
 * Takes steps by the checker's own rules, and writes them down. An inference is written once something rests on it. The
 * class is open so that tests can plant faults between the search and its proof.
 */
public class Transcript {

    /** Text is passed on once it has this many characters, and no trial is open. */
    private static final int CHUNK = 1 << 15;

    final Statement statement;
    final Layout layout;
    final Cases cases;
    final Inference inference;
    final Envelopes envelopes;

    private final Deduction deduction;
    private final Writer out;
    private final Watch watch;
    private final StringBuilder text = new StringBuilder();
    private @Nullable Runnable unwritten;
    private int trials;

    public Transcript(Statement statement, Writer out, Watch watch) {
        this.watch = watch;
        this.statement = statement;
        this.out = out;
        deduction = new Deduction(statement);
        layout = deduction.layout;
        cases = deduction.cases;
        inference = deduction.inference;
        envelopes = deduction.envelopes;
        text.append(Replay.HEADER).append("\nproblem ").append(statement.fingerprint());
    }

    /** Tells whether a fraction fits in a word: a digit holds more than three bits. */
    static boolean fits(@Nullable Rational number) {
        return number == null || number.bitLength() < 3L * Words.LONGEST;
    }

    private static void requireFit(Form form) {
        Refusal.unless(
                fits(form.constant()) && form.weights().values().stream().allMatch(Transcript::fits),
                "a fraction is too long");
    }

    private StringBuilder start(String step) {
        if (trials == 0 && text.length() >= CHUNK) {
            flush();
        }
        return text.append('\n').append(step);
    }

    private void flush() {
        try {
            out.append(text);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        text.setLength(0);
    }

    private void number(double value) {
        text.append(' ');
        if (Double.isInfinite(value)) {
            text.append(value > 0 ? "inf" : "-inf");
        } else if (value == (int) value) {
            text.append((int) value);
        } else {
            text.append(value);
        }
    }

    private static String relation(boolean upper) {
        return upper ? " <=" : " >=";
    }

    void assume(int column, boolean upper, double level) {
        deduction.assume(column, upper, level);
        start("assume ").append(column).append(relation(upper));
        number(level);
    }

    void end() {
        deduction.end();
        start("end");
    }

    /** Opens an assumption that stays in the proof only if it is refuted. Returns what {@link #settle} needs. */
    int tryOut(int column, boolean upper, double level) {
        int mark = text.length();
        trials++;
        assume(column, upper, level);
        return mark;
    }

    /** Ends a trial, and tells whether it refuted its assumption. */
    boolean settle(int mark) {
        boolean refuted = cases.isEmpty();
        if (refuted) {
            end();
        } else {
            deduction.retract();
            text.setLength(mark);
        }
        trials--;
        return refuted;
    }

    void combine(int[] rows, double[] multipliers) {
        deduction.combine(rows, multipliers);
        unwritten = () -> {
            start("combine");
            for (int i = 0; i < rows.length; i++) {
                text.append(' ').append(rows[i]);
                number(multipliers[i]);
            }
        };
    }

    void combine(int[] rows, BigInteger[] multipliers) {
        deduction.combine(rows, multipliers);
        unwritten = () -> {
            start("exactly");
            for (int i = 0; i < rows.length; i++) {
                text.append(' ').append(rows[i]).append(' ').append(multipliers[i]);
            }
        };
    }

    void narrow(int term) {
        deduction.narrow(term);
        unwritten = () -> start("term ").append(term);
    }

    private void writeInference() {
        if (unwritten != null) {
            unwritten.run();
            unwritten = null;
        }
    }

    void bound(int column, boolean upper, double level) {
        deduction.bound(column, upper, level);
        writeInference();
        start("so ").append(column).append(relation(upper));
        number(level);
    }

    /** Takes the last inference's contradiction, and tells whether it has one. */
    boolean refute() {
        if (inference.contradicts()) {
            deduction.empty();
            writeInference();
            start("empty");
        }
        return inference.contradicts();
    }

    /** Adds a McCormick plane, and returns its row. */
    int corner(int term, boolean firstUpper, boolean secondUpper) {
        deduction.corner(term, firstUpper, secondUpper);
        start("corner ").append(term).append(relation(firstUpper)).append(relation(secondUpper));
        return layout.rows.size() - 1;
    }

    /** Adds a line that clears a curve, and returns its row. */
    int line(int term, int side, double slope, double touch, double intercept) {
        deduction.line(term, side, slope, touch, intercept);
        start("line ").append(term).append(relation(side < 0));
        number(slope);
        number(touch);
        number(intercept);
        return layout.rows.size() - 1;
    }

    int sum(Form form) {
        requireFit(form);
        int known = layout.columns.size();
        int column = deduction.sum(form);
        if (column >= known) {
            start("sum ").append(form);
        }
        return column;
    }

    int product(int first, int second) {
        int known = layout.columns.size();
        int column = deduction.product(first, second);
        if (column >= known) {
            start("product ").append(first).append(' ').append(second);
        }
        return column;
    }

    void logarithms(int term) {
        deduction.logarithms(term);
        start("logarithms ").append(term);
    }

    void identity(Form form) {
        requireFit(form);
        deduction.identity(form);
        start("identity ").append(form);
    }

    /** Writes a point that has passed its check. */
    void feasible(Point point) {
        witness(point);
        start("feasible");
    }

    /** Writes a ray that has passed its check. */
    public void ray(Point point, Form direction) {
        witness(point);
        start("ray");
        weights(direction);
    }

    /** A witness that a limit cuts short is never used, and does no harm. */
    private void witness(Point point) {
        for (int j = 0; j < point.values.length; j++) {
            Rational value = point.values[j];
            if (value != null) {
                watch.check();
                start("value ").append(j).append(' ').append(Form.text(value));
            }
        }
        for (Point.Equation equation : point.equations) {
            start("equation ").append(equation.condition()).append(' ').append(Form.text(equation.value()));
        }
        for (Point.Unknown unknown : point.unknowns) {
            watch.check();
            start("unknown ").append(unknown.variable());
            number(unknown.centre());
            number(unknown.radius());
            unknown.inverse().forEach((equation, entry) -> {
                text.append(' ').append(equation);
                number(entry);
            });
        }
        point.reductions.forEach((condition, multiples) -> {
            start("reduce ").append(condition);
            weights(multiples);
        });
    }

    private void weights(Form form) {
        form.weights()
                .forEach((k, weight) -> text.append(' ').append(k).append(' ').append(Form.text(weight)));
    }

    /** Ends the cases that are open and then the proof, given the best point's value. Returns the lower bound. */
    public double finish(double upper) {
        trials = 0;
        while (cases.depth() > 0) {
            end();
        }
        double lower = deduction.lower();
        start("optimum");
        number(statement.maximises ? -upper : lower);
        number(statement.maximises ? -lower : upper);
        text.append('\n');
        flush();
        return lower;
    }
}
