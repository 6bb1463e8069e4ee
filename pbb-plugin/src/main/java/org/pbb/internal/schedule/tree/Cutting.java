package org.pbb.internal.schedule.tree;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pbb.internal.lift.Lifted;
import org.pbb.internal.lift.Products;
import org.pbb.internal.lift.RoundingWitness;
import org.pbb.internal.lift.Row;
import org.pbb.internal.propose.relax.Aggregation;
import org.pbb.internal.propose.relax.CutSelection;
import org.pbb.internal.propose.relax.OddCycles;
import org.pbb.internal.propose.relax.RoundingSearch;
import org.pbb.internal.propose.relax.RowProducts;
import org.pbb.internal.propose.relax.RowSum;
import org.pbb.internal.propose.relax.VariableBounds;
import org.pbb.internal.prove.linear.MixedRounding;
import org.pbb.internal.prove.linear.ProductCuts;

/** Rounds of cuts that use integrality or products. For one thread. */
final class Cutting {

    private static final long ROOT_WORK = 3_000_000;
    private static final long CELL_WORK = 300_000;
    private static final int ROOT_CUTS = 150;
    private static final int CELL_CUTS = 20;
    private static final int TABLEAU_ROWS = 50;

    /** A rounding cut may have so many weights, and a share of the columns more. */
    private static final int SHORT_CUT = 40;

    private static final double DENSEST = 0.25;

    /** A row of the tableau is rounded if its column is this far from a whole number. */
    private static final double LEAST_PART = 0.02;

    /** A smaller multiplier is taken for zero. */
    private static final double NOISE = 1e-11;

    private final Engine engine;
    private final Relaxation relaxation;
    private final Lifted lifted;
    private final double[] point;
    private final Implications implications;
    private final VariableBounds variableBounds;
    private final RoundingSearch search;
    private final Aggregation aggregation;
    private final RowSum sum;
    private final MixedRounding rounding;
    private final RowProducts rowProducts;
    private final OddCycles cycles;
    private final ProductCuts productCuts;
    private final List<Row> cuts = new ArrayList<>();

    Cutting(Engine engine, Implications implications) {
        this.engine = engine;
        this.implications = implications;
        relaxation = engine.relaxation;
        lifted = engine.lifted;
        point = relaxation.point;
        variableBounds = new VariableBounds(lifted, engine.domain, point);
        lifted.rows.subList(0, lifted.programRows).forEach(variableBounds::consider);
        implications.boundsOfContinuous().forEach(variableBounds::consider);
        search = new RoundingSearch(lifted, engine.domain, point, variableBounds);
        aggregation = new Aggregation(lifted, point, variableBounds, search);
        sum = new RowSum(lifted.columns);
        rounding = new MixedRounding(engine.domain);
        Products products = new Products(lifted);
        rowProducts = new RowProducts(lifted, engine.domain, products);
        cycles = new OddCycles(lifted, products);
        productCuts = new ProductCuts(engine.domain, products);
    }

    long work() {
        return search.work + rowProducts.work + cycles.work;
    }

    /** Adds cuts that the relaxation's point breaks, and returns how many. Those of the root go into the pool too. */
    int separate(boolean root) {
        long budget = root ? ROOT_WORK : CELL_WORK;
        cuts.clear();
        for (RowProducts.Choice choice : rowProducts.propose(point)) {
            keep(productCuts.timesBound(choice.row(), choice.side(), choice.factor(), choice.end(), point));
        }
        for (OddCycles.Cycle cycle : cycles.propose(point, budget)) {
            keep(productCuts.oddCycle(cycle.columns(), cycle.marked()));
        }
        if (!engine.isWhole()) {
            implications.separate(cuts);
            variableBounds.update();
            List<Row> sources = new ArrayList<>(relaxation.rows.subList(0, lifted.programRows));
            for (Row row : relaxation.rows.subList(lifted.programRows, relaxation.rows.size())) {
                if (row.source != Row.NO_TERM) {
                    sources.add(row);
                }
            }
            aggregation.propose(sources, budget).forEach(this::round);
            roundTableauRows(root ? TABLEAU_ROWS : TABLEAU_ROWS / 10);
        }
        int added = 0;
        long weights = 20L * SHORT_CUT + 2L * lifted.columns;
        for (Row cut : CutSelection.pick(cuts, point, root ? ROOT_CUTS : CELL_CUTS, weights)) {
            if (relaxation.addIfBroken(cut, 0)) {
                engine.pool.add(root ? cut.ofRoot() : cut);
                added++;
            }
        }
        return added;
    }

    private void keep(@Nullable Row cut) {
        if (cut != null) {
            cuts.add(cut);
        }
    }

    private void round(@Nullable RoundingWitness witness) {
        Row cut = witness == null ? null : rounding.cut(witness);
        if (cut != null && cut.columns.length <= SHORT_CUT + DENSEST * lifted.columns) {
            cuts.add(cut);
        }
    }

    /** Gomory's cuts, from the rows of the most fractional basic columns. */
    private void roundTableauRows(int most) {
        List<Integer> fractional = new ArrayList<>();
        for (int c = 0; c < lifted.columns; c++) {
            if (lifted.integer[c]
                    && relaxation.simplex.isBasic(c)
                    && Math.abs(point[c] - Math.rint(point[c])) > LEAST_PART) {
                fractional.add(c);
            }
        }
        fractional.sort(Comparator.comparingDouble(c -> -Math.abs(point[c] - Math.rint(point[c]))));
        double[] multipliers = new double[relaxation.rows.size()];
        for (int c : fractional.subList(0, Math.min(most, fractional.size()))) {
            relaxation.simplex.tableauRow(c, multipliers);
            sum.clear();
            for (int i = 0; i < multipliers.length; i++) {
                if (Math.abs(multipliers[i]) > NOISE) {
                    sum.add(relaxation.rows.get(i), multipliers[i]);
                }
            }
            round(search.round(sum, 1, true));
        }
    }
}
