package org.pbb.internal.solve;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pbb.api.Box;
import org.pbb.api.Certificate;
import org.pbb.api.Counter;
import org.pbb.api.Interval;
import org.pbb.api.Limit;
import org.pbb.api.Method;
import org.pbb.api.Problem;
import org.pbb.api.Sense;
import org.pbb.api.Status;
import org.pbb.internal.presolve.Extent;
import org.pbb.internal.search.Boxes;
import org.pbb.internal.search.Incumbent;
import org.pbb.internal.search.Views;

/** The result of the minimisation that was searched, told in the user's own sense. Boxes are made on demand. */
final class SearchCertificate implements Certificate {

    private static final int DIGITS = 12;
    private static final int MOST_PRINTED = 20;

    private final Status status;
    private final Sense sense;
    private final double lower;
    private final double upper;
    private final List<String> variables;
    private final Findings findings;
    private final Incumbent.@Nullable Witness witness;
    private final Method method;
    private final String reason;
    private final Remarks remarks;
    private final long nanos;
    private volatile @Nullable List<Box> clusters;
    private volatile @Nullable Estimates estimates;

    /**
     * What a certificate says beside its proof.
     *
     * @param notes the notes
     * @param tolerance by how much the constraints were widened
     * @param approximate a point that is worth showing, though it is not proven
     * @param estimator computes the duals, when someone asks
     */
    record Remarks(
            List<String> notes,
            double tolerance,
            Incumbent.@Nullable Approximate approximate,
            Supplier<Estimates> estimator) {}

    SearchCertificate(
            Problem problem, Status status, Findings findings, MethodChoice choice, Remarks remarks, long nanos) {
        this.status = status;
        sense = problem.sense();
        double best = findings.unbounded() ? Double.NEGATIVE_INFINITY : findings.upper();
        lower = sense == Sense.MINIMISE ? findings.lower() + 0.0 : 0.0 - best;
        upper = sense == Sense.MINIMISE ? best + 0.0 : 0.0 - findings.lower();
        List<String> names = new ArrayList<>();
        for (Problem.Variable variable : problem.variables()) {
            names.add(variable.name());
        }
        variables = Collections.unmodifiableList(names);
        this.findings = findings;
        witness = findings.witness();
        method = choice.method();
        reason = choice.reason();
        this.remarks = remarks;
        this.nanos = nanos;
    }

    @Override
    public Status status() {
        return status;
    }

    @Override
    public Optional<Limit> limit() {
        return Optional.ofNullable(status == Status.LIMIT_REACHED ? findings.limit() : null);
    }

    @Override
    public Sense sense() {
        return sense;
    }

    @Override
    public double lower() {
        return lower;
    }

    @Override
    public double upper() {
        return upper;
    }

    @Override
    public List<String> variables() {
        return variables;
    }

    @Override
    public Map<String, Double> point() {
        Map<String, Double> point = new LinkedHashMap<>();
        for (int j = 0; witness != null && j < variables.size(); j++) {
            point.put(variables.get(j), witness.point()[j]);
        }
        return Collections.unmodifiableMap(point);
    }

    @Override
    public Optional<Box> pointBox() {
        return witness == null ? Optional.empty() : Optional.of(Boxes.of(witness.lo(), witness.hi()));
    }

    @Override
    public List<Double> duals() {
        return estimates().duals();
    }

    @Override
    public List<Double> reducedGradients() {
        return estimates().reducedGradients();
    }

    private Estimates estimates() {
        Estimates known = estimates;
        if (known == null) {
            known = remarks.estimator.get();
            estimates = known;
        }
        return known;
    }

    @Override
    public Optional<Approximation> approximation() {
        Incumbent.Approximate approximate = remarks.approximate;
        if (approximate == null) {
            return Optional.empty();
        }
        Map<String, Double> point = new LinkedHashMap<>();
        for (int j = 0; j < variables.size(); j++) {
            point.put(variables.get(j), approximate.point()[j]);
        }
        double value = sense == Sense.MINIMISE ? approximate.value() : 0.0 - approximate.value();
        return Optional.of(new Approximation(point, value, approximate.violation(), approximate.row()));
    }

    @Override
    public double tolerance() {
        return remarks.tolerance;
    }

    @Override
    public List<Box> cells() {
        return Views.onDemand(
                findings.cells().size(), index -> box(findings.cells().get(index)));
    }

    private static Box box(Extent extent) {
        return Boxes.of(extent.lo(), extent.hi());
    }

    @Override
    public List<Box> clusters() {
        List<Box> known = clusters;
        if (known == null) {
            known = Clusters.of(findings.cells()).stream()
                    .map(SearchCertificate::box)
                    .toList();
            clusters = known;
        }
        return known;
    }

    @Override
    public Method method() {
        return method;
    }

    @Override
    public String reason() {
        return reason;
    }

    @Override
    public List<String> notes() {
        return remarks.notes;
    }

    @Override
    public long count(Counter counter) {
        return counter == Counter.REMAINING
                ? findings.cells().size()
                : findings.counts().get(counter);
    }

    @Override
    public Duration time() {
        return Duration.ofNanos(nanos);
    }

    @Override
    public String toString() {
        StringBuilder text = new StringBuilder(status.name());
        if (limit().isPresent()) {
            text.append(" (")
                    .append(limit().get().name().toLowerCase(Locale.ROOT))
                    .append(')');
        }
        text.append(": ").append(claim());
        for (int j = 0; witness != null && j < Math.min(MOST_PRINTED, variables.size()); j++) {
            text.append(j == 0 ? "\n  at " : ", ")
                    .append(variables.get(j))
                    .append(" = ")
                    .append(witness.point()[j]);
        }
        if (witness != null && variables.size() > MOST_PRINTED) {
            text.append(" and ").append(variables.size() - MOST_PRINTED).append(" more");
        }
        Optional<Approximation> near = approximation();
        if (near.isPresent()) {
            text.append("\n  not proven: the value ")
                    .append(near.get().value())
                    .append(" at a point that misses ")
                    .append(near.get().constraint())
                    .append(" by ")
                    .append(Advice.brief(near.get().violation()));
        }
        text.append("\n  by ")
                .append(method.name().toLowerCase(Locale.ROOT))
                .append(" (")
                .append(reason)
                .append(')');
        text.append("\n  sets ").append(count(Counter.SETS)).append(", points ").append(count(Counter.POINTS));
        text.append(", remaining cells ").append(count(Counter.REMAINING));
        text.append(", time ").append(BigDecimal.valueOf(nanos / 100_000, 4)).append(" s");
        for (String note : remarks.notes) {
            text.append("\n  note: ").append(note);
        }
        return text.toString();
    }

    private String claim() {
        return switch (status) {
            case INFEASIBLE -> "no point is feasible";
            case UNBOUNDED -> "the objective has no " + (sense == Sense.MINIMISE ? "lower" : "upper") + " bound";
            default ->
                "the " + (sense == Sense.MINIMISE ? "minimum" : "maximum") + " lies in "
                        + Interval.of(lower, upper).toString(DIGITS);
        };
    }
}
