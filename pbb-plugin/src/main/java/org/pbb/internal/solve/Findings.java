package org.pbb.internal.solve;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pbb.api.Counter;
import org.pbb.api.Limit;
import org.pbb.api.Profile;
import org.pbb.api.Settings;
import org.pbb.internal.control.Counts;
import org.pbb.internal.model.Model;
import org.pbb.internal.presolve.Extent;
import org.pbb.internal.presolve.Reduction;
import org.pbb.internal.schedule.point.SimplePoint;
import org.pbb.internal.search.Cell;
import org.pbb.internal.search.Incumbent;
import org.pbb.internal.search.Outcome;
import org.pbb.internal.search.Views;

/**
 * What is known of the minimum of a model, in that model's variables.
 *
 * @param lower a proven lower bound
 * @param upper a proven upper bound, which the witness attains or beats
 * @param unbounded whether a ray is proven
 * @param witness the best point that is proven feasible
 * @param approximate the best point that is not
 * @param cells boxes that hold every minimiser, made on demand; none only if nothing is feasible
 * @param limit the limit that ended the search
 * @param indivisible the cell of least bound that could not be divided
 * @param rangeless the names of variables that have no finite range in open cells
 * @param counts what the searches counted
 */
@SuppressWarnings("ArrayRecordComponent")
record Findings(
        double lower,
        double upper,
        boolean unbounded,
        Incumbent.@Nullable Witness witness,
        double @Nullable [] approximate,
        List<Extent> cells,
        @Nullable Limit limit,
        @Nullable Extent indivisible,
        List<String> rangeless,
        Counts counts) {

    static Findings infeasible(Counts counts) {
        double none = Double.POSITIVE_INFINITY;
        return new Findings(none, none, false, null, null, List.of(), null, null, List.of(), counts);
    }

    /** A limit came before the search: all that is known is a box around the feasible set. */
    static Findings unsearched(Extent box, double lower, @Nullable Limit limit) {
        return new Findings(
                lower, Double.POSITIVE_INFINITY, false, null, null, List.of(box), limit, null, List.of(), new Counts());
    }

    static Findings of(Outcome outcome, Model model, Incumbent incumbent, boolean unbounded) {
        List<Extent> cells = Views.<Cell<?>, Extent>joined(outcome.remaining(), cell -> new Extent(cell.lo, cell.hi));
        if (cells.isEmpty() && incumbent.witness() != null && !unbounded) {
            throw new IllegalStateException(
                    "The search lost the cell of a known feasible point; please report this problem");
        }
        Incumbent.Approximate approximate = incumbent.approximate();
        Cell<?> indivisible = outcome.indivisible();
        return new Findings(
                unbounded ? Double.NEGATIVE_INFINITY : outcome.lower(),
                incumbent.upper(),
                unbounded,
                incumbent.witness(),
                approximate == null ? null : approximate.point(),
                cells.isEmpty() && unbounded ? List.of(new Extent(model.boxLo(), model.boxHi())) : cells,
                outcome.limit(),
                indivisible == null ? null : new Extent(indivisible.lo, indivisible.hi),
                incumbent.closes(outcome.lower()) ? List.of() : Advice.rangeless(model, outcome, incumbent),
                outcome.counts());
    }

    /** Returns the same in the variables that a reduction started from. */
    Findings expanded(Reduction reduction) {
        if (reduction.isIdentity()) {
            return this;
        }
        Incumbent.Witness proven = null;
        if (witness != null) {
            Reduction.Spot spot =
                    reduction.expand(new Reduction.Spot(new Extent(witness.lo(), witness.hi()), witness.point()));
            proven = new Incumbent.Witness(spot.box().lo(), spot.box().hi(), spot.point(), witness.noise());
        }
        double[] near = approximate == null
                ? null
                : reduction
                        .expand(new Reduction.Spot(new Extent(approximate, approximate), approximate))
                        .point();
        return new Findings(
                lower,
                upper,
                unbounded,
                proven,
                near,
                Views.onDemand(cells.size(), index -> reduction.expand(cells.get(index))),
                limit,
                indivisible == null ? null : reduction.expand(indivisible),
                rangeless,
                counts);
    }

    /** Returns the same with a simple point in place of the witness, if there is one that is as good. */
    Findings simplified(Model model, Settings settings) {
        Incumbent simple = witness == null || limit != null || settings.profile() != Profile.TUNED
                ? null
                : SimplePoint.asGoodAs(model, witness, upper, settings);
        return simple == null ? this : withPointOf(simple);
    }

    /** Returns the same with the point of an incumbent that is at least as good. */
    Findings withPointOf(Incumbent best) {
        return new Findings(
                lower,
                best.upper(),
                unbounded,
                best.witness(),
                approximate,
                cells,
                limit,
                indivisible,
                rangeless,
                counts);
    }

    /** Returns the best of this and of a later search of the same model, which tells how it all ended. */
    Findings improvedBy(Findings later) {
        Findings below = later.lower >= lower ? later : this;
        Findings above = later.witness != null && later.upper <= upper ? later : this;
        return new Findings(
                below.lower,
                above.upper,
                unbounded || later.unbounded,
                above.witness,
                later.approximate == null ? approximate : later.approximate,
                below.cells,
                later.limit,
                later.indivisible,
                later.rangeless,
                total(List.of(this, later)));
    }

    /** Returns the same with a lower bound that has been proven otherwise, if it is better. */
    Findings atLeast(double bound) {
        return new Findings(
                Math.max(lower, bound),
                upper,
                unbounded,
                witness,
                approximate,
                cells,
                limit,
                indivisible,
                rangeless,
                counts);
    }

    Findings endedBy(@Nullable Limit reached) {
        return new Findings(
                lower, upper, unbounded, witness, approximate, cells, reached, indivisible, rangeless, counts);
    }

    /** Returns the counts of searches that ran one after another. */
    static Counts total(List<Findings> searches) {
        Counts total = new Counts();
        long largest = 0;
        for (Findings search : searches) {
            total.addAll(search.counts);
            largest = Math.max(largest, search.counts.get(Counter.LARGEST_WORK_LIST));
        }
        total.add(Counter.LARGEST_WORK_LIST, largest - total.get(Counter.LARGEST_WORK_LIST));
        return total;
    }
}
