package org.pbb.proof.internal;

import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A quantity that has a value at every feasible point: a variable, or a function of earlier columns. */
public final class Column implements Comparable<Column> {

    /** How a column gets its value. */
    public enum Kind {
        VARIABLE,
        SUM,
        PRODUCT,
        QUOTIENT,
        CURVE,
        /** A power whose base is positive, or zero under a positive exponent. */
        POWER,
        /** The same, and also any base under a whole exponent, but for zero under a negative one. */
        SIGNEDPOWER
    }

    /** A whole exponent below this size is applied by multiplying. */
    static final double LARGEST_EXPONENT = 0x1p30;

    public final Kind kind;

    /** The operands. A curve has the same twice, and a sum or a variable has -1. */
    public final int first;

    public final int second;

    /** Whether it takes only whole values. */
    public final boolean whole;

    private final @Nullable Object detail;

    /** The detail is the form of a sum, or the function of a curve. */
    Column(Kind kind, int first, int second, @Nullable Object detail, boolean whole) {
        this.kind = kind;
        this.first = first;
        this.second = second;
        this.detail = detail;
        this.whole = whole;
    }

    public Form form() {
        return (Form) Objects.requireNonNull(detail);
    }

    public Curve curve() {
        return (Curve) Objects.requireNonNull(detail);
    }

    /** Tells whether this is nonlinear. */
    public boolean isTerm() {
        return first >= 0;
    }

    /** Tells whether this is the product of its two operands. */
    public boolean isProduct() {
        return kind == Kind.PRODUCT || Curve.SQUARE.equals(detail);
    }

    /** Encloses the values of a term at the operands where it is defined. */
    public Span range(Span a, Span b) {
        return switch (kind) {
            case PRODUCT -> a.times(b);
            case QUOTIENT -> a.over(b);
            case CURVE -> curve().range(a);
            case POWER -> Series.power(a.meet(Span.POSITIVE), b);
            case SIGNEDPOWER -> signedPower(a, b);
            case VARIABLE, SUM -> Span.ALL;
        };
    }

    private static Span signedPower(Span a, Span b) {
        Span wholes = new Span(Math.ceil(b.lo()), Math.floor(b.hi()));
        if (wholes.isEmpty()) {
            return Series.power(a.meet(Span.POSITIVE), b);
        }
        Span size = Series.power(a.negate().meet(Span.POSITIVE), wholes);
        boolean single = wholes.lo() == wholes.hi() && wholes.magnitude() < LARGEST_EXPONENT;
        Span negative = single ? a.meet(Span.NEGATIVE).power((long) wholes.lo()) : size.join(size.negate());
        return single && b.lo() == b.hi()
                ? a.power((long) wholes.lo())
                : negative.join(Series.power(a.meet(Span.POSITIVE), b));
    }

    boolean isDefinedOn(Span a, Span b) {
        boolean real = a.lo() > 0 || (a.lo() == 0 && b.lo() > 0);
        return switch (kind) {
            case QUOTIENT -> !b.contains(0);
            case CURVE -> curve().isDefinedOn(a);
            case POWER -> real;
            case SIGNEDPOWER ->
                real || (b.lo() == b.hi() && b.lo() == Math.rint(b.lo()) && (b.lo() >= 0 || !a.contains(0)));
            case VARIABLE, SUM, PRODUCT -> true;
        };
    }

    /** Encloses a term's derivative by its first or its second operand, on a box where it is defined. */
    Span slope(boolean byFirst, Span a, Span b) {
        return switch (kind) {
            case PRODUCT -> byFirst ? b : a;
            case QUOTIENT -> byFirst ? Span.ONE.over(b) : a.negate().over(b.power(2));
            case CURVE -> byFirst ? curve().slope(a).orAll() : Span.ZERO;
            default -> {
                if (byFirst && !a.contains(0)) {
                    yield range(a, b).times(b).over(a);
                }
                yield a.lo() > 0 ? range(a, b).times(Series.ln(a)) : Span.ALL;
            }
        };
    }

    @Override
    public boolean equals(@Nullable Object object) {
        return object instanceof Column other
                && kind == other.kind
                && first == other.first
                && second == other.second
                && Objects.equals(detail, other.detail);
    }

    @Override
    public int hashCode() {
        return (first * 1_000_003 + second) * 31 + kind.ordinal() + Objects.hashCode(detail);
    }

    /** The order keeps a hash table quick even if a file makes all its hash codes equal. */
    @Override
    public int compareTo(Column other) {
        return toString().compareTo(other.toString());
    }

    /** Writes the line that stands for this column in a fingerprint. */
    @Override
    public String toString() {
        return switch (kind) {
            case VARIABLE -> whole ? "integer" : "real";
            case SUM -> "sum " + form();
            case CURVE ->
                curve().shape().name().toLowerCase(Locale.ROOT) + " " + first + " " + Form.text(curve().exponent());
            default -> kind.name().toLowerCase(Locale.ROOT) + " " + first + " " + second;
        };
    }
}
