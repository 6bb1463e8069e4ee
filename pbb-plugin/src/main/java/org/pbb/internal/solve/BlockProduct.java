package org.pbb.internal.solve;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pbb.api.Limit;
import org.pbb.internal.presolve.Blocks;
import org.pbb.internal.presolve.Extent;
import org.pbb.internal.search.Incumbent;
import org.pbb.internal.search.Views;

/**
 * Puts the points and cells of independent blocks together. A minimiser is one minimiser of each block, so it lies in a
 * product of one cell of each. Those are too many to list, so a block gives its clusters, or else one hull.
 */
final class BlockProduct {

    private static final int MOST_CELLS = 1000;

    /** The most cells of a block that are grouped into clusters. */
    private static final int MOST_GROUPED = 200;

    private final int size;
    private final List<Blocks.Block> blocks;
    private final List<Findings> parts;

    BlockProduct(int size, List<Blocks.Block> blocks, List<Findings> parts) {
        this.size = size;
        this.blocks = blocks;
        this.parts = parts;
    }

    /** Returns the findings of a block with a few boxes around its cells, so that the cells need not be kept. */
    static Findings condensed(Findings found) {
        List<Extent> cells = found.cells();
        return new Findings(
                found.lower(),
                found.upper(),
                found.unbounded(),
                found.witness(),
                found.approximate(),
                cells.size() <= MOST_GROUPED ? Clusters.of(cells) : List.of(Clusters.hull(cells)),
                found.limit(),
                found.indivisible(),
                found.rangeless(),
                found.counts());
    }

    Findings findings(double lower, double upper, @Nullable Limit limit) {
        Incumbent.Witness witness = witness();
        boolean unbounded = false;
        List<String> rangeless = new ArrayList<>();
        List<List<Extent>> choices = new ArrayList<>();
        int count = 1;
        for (Findings part : parts) {
            unbounded |= part.unbounded() && witness != null;
            rangeless.addAll(part.rangeless());
            boolean fits = count * part.cells().size() <= MOST_CELLS;
            choices.add(fits ? part.cells() : List.of(Clusters.hull(part.cells())));
            count *= fits ? part.cells().size() : 1;
        }
        List<Extent> cells = Views.onDemand(count, index -> cell(choices, index));
        return new Findings(
                lower,
                upper,
                unbounded,
                witness,
                approximate(),
                cells,
                limit,
                indivisible(choices),
                rangeless,
                Findings.total(parts));
    }

    private Extent cell(List<List<Extent>> choices, int index) {
        Extent cell = new Extent(new double[size], new double[size]);
        int rest = index;
        for (int b = 0; b < choices.size(); b++) {
            Extent side = choices.get(b).get(rest % choices.get(b).size());
            rest /= choices.get(b).size();
            place(b, side.lo(), cell.lo());
            place(b, side.hi(), cell.hi());
        }
        return cell;
    }

    private void place(int block, double[] values, double[] whole) {
        for (int i = 0; i < values.length; i++) {
            whole[blocks.get(block).variables()[i]] = values[i];
        }
    }

    private Incumbent.@Nullable Witness witness() {
        double[] lo = new double[size];
        double[] hi = new double[size];
        double[] point = new double[size];
        double noise = 0;
        for (int b = 0; b < parts.size(); b++) {
            Incumbent.Witness own = parts.get(b).witness();
            if (own == null) {
                return null;
            }
            place(b, own.lo(), lo);
            place(b, own.hi(), hi);
            place(b, own.point(), point);
            noise += own.noise();
        }
        return new Incumbent.Witness(lo, hi, point, noise);
    }

    /** Takes each block's approximate point, or else its proven one. */
    private double @Nullable [] approximate() {
        double[] point = new double[size];
        boolean any = false;
        for (int b = 0; b < parts.size(); b++) {
            double[] near = parts.get(b).approximate();
            Incumbent.Witness proven = parts.get(b).witness();
            double[] own = near != null ? near : proven == null ? null : proven.point();
            if (own == null) {
                return null;
            }
            place(b, own, point);
            any |= near != null;
        }
        return any ? point : null;
    }

    /** Returns a cell in which a block without a lower bound cannot be divided, or null. */
    private @Nullable Extent indivisible(List<List<Extent>> choices) {
        for (int b = 0; b < parts.size(); b++) {
            Extent own = parts.get(b).indivisible();
            if (own != null
                    && parts.get(b).lower() == Double.NEGATIVE_INFINITY
                    && !parts.get(b).unbounded()) {
                Extent cell = cell(choices, 0);
                place(b, own.lo(), cell.lo());
                place(b, own.hi(), cell.hi());
                return cell;
            }
        }
        return null;
    }
}
