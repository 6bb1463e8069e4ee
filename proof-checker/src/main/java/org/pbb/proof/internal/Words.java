package org.pbb.proof.internal;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.util.regex.Pattern;
import org.pbb.api.Rational;

/** Reads the lines of a proof word by word, in bounded memory. */
public final class Words {

    /** The most characters in a word. */
    public static final int LONGEST = 40_000;

    private static final int SHOWN = 40;
    private static final Pattern FRACTION = Pattern.compile("-?[0-9]++(/0*+[1-9][0-9]*+)?");

    private final InputStream in;
    private final byte[] buffer = new byte[1 << 16];
    private final StringBuilder word = new StringBuilder();
    private int position;
    private int filled;
    private long line;
    private boolean lineEnded = true;

    Words(InputStream in) {
        this.in = in;
    }

    long line() {
        return line;
    }

    /** Tells whether the line has another word. */
    boolean hasMore() {
        return !lineEnded;
    }

    /** Returns the first word of the next line. */
    String nextLine() throws IOException {
        requireLineEnd();
        lineEnded = false;
        line++;
        return word();
    }

    void requireLineEnd() {
        if (!lineEnded) {
            throw new Refusal("the line has too many words", false);
        }
    }

    void requireEnd() throws IOException {
        requireLineEnd();
        if (read() >= 0) {
            throw new Refusal("text follows the last line", false);
        }
    }

    String word() throws IOException {
        if (lineEnded) {
            throw new Refusal("the line has too few words", false);
        }
        word.setLength(0);
        int next = read();
        while (next > ' ' && next <= '~' && word.length() < LONGEST) {
            word.append((char) next);
            next = read();
        }
        next = next == '\r' && read() == '\n' ? '\n' : next;
        if (next < 0) {
            throw new Refusal("the file ends before the proof does", false);
        }
        if (next > '~' && word.length() < LONGEST) {
            throw new Refusal("a proof is plain ASCII, without a byte-order mark, and this is not", false);
        }
        if ((next != ' ' && next != '\n') || word.isEmpty()) {
            throw new Refusal(word.length() == LONGEST ? "a word is too long" : "a character is out of place", false);
        }
        lineEnded = next == '\n';
        return word.toString();
    }

    /** Counts the lines that are left, for a text that is known to lack its last one, and returns its refusal. */
    Refusal cutShort() throws IOException {
        line++;
        for (int next = read(); next >= 0; next = read()) {
            line += next == '\n' ? 1 : 0;
        }
        return new Refusal("the file ends, and its last line is not the optimum", false);
    }

    private int read() throws IOException {
        if (position == filled) {
            position = 0;
            filled = Math.max(0, in.read(buffer));
        }
        return position < filled ? buffer[position++] & 0xff : -1;
    }

    /** Reads the number of one of so many things. */
    int index(int count) throws IOException {
        String text = word();
        int value = 0;
        for (int k = 0; k < text.length(); k++) {
            if (text.length() > 9 || !Character.isDigit(text.charAt(k))) {
                throw unexpected("an index");
            }
            value = 10 * value + text.charAt(k) - '0';
        }
        if (value >= count) {
            throw new Refusal("index " + value + " is out of range", true);
        }
        return value;
    }

    /** Reads a decimal as the nearest double. */
    double number() throws IOException {
        double value = extended();
        if (Double.isInfinite(value)) {
            throw unexpected("a finite number");
        }
        return value;
    }

    double extended() throws IOException {
        String text = word();
        if (text.equals("inf") || text.equals("-inf")) {
            return text.equals("inf") ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
        }
        for (int k = 0; k < text.length(); k++) {
            if ("0123456789.-+eE".indexOf(text.charAt(k)) < 0) {
                throw unexpected("a number");
            }
        }
        try {
            double value = Double.parseDouble(text);
            if (Double.isInfinite(value)) {
                throw unexpected("a number within the range of doubles");
            }
            return value;
        } catch (NumberFormatException malformed) {
            throw unexpected("a number");
        }
    }

    Rational fraction() throws IOException {
        String text = word();
        if (!FRACTION.matcher(text).matches()) {
            throw unexpected("a fraction");
        }
        return Rational.parse(text);
    }

    BigInteger integer() throws IOException {
        Rational value = fraction();
        if (!value.isInteger()) {
            throw unexpected("an integer");
        }
        return value.numerator();
    }

    /** Reads {@code <=} as true and {@code >=} as false. */
    boolean isUpper() throws IOException {
        return switch (word()) {
            case "<=" -> true;
            case ">=" -> false;
            default -> throw unexpected("<= or >=");
        };
    }

    /** Returns the refusal of the last word. */
    Refusal unexpected(String wanted) {
        return new Refusal(
                "expected " + wanted + ", found " + word.substring(0, Math.min(SHOWN, word.length())), false);
    }
}
