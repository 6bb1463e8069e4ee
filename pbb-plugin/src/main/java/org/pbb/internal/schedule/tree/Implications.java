package org.pbb.internal.schedule.tree;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pbb.internal.lift.Implication;
import org.pbb.internal.lift.Lifted;
import org.pbb.internal.lift.Row;
import org.pbb.internal.propose.relax.Candidates;
import org.pbb.internal.prove.linear.Domain;
import org.pbb.internal.prove.linear.Probe;

/** Probes the binaries of the first cell, and later adds the implications that the relaxation's point breaks. */
final class Implications {

    private static final long MOST_WORK = 60_000_000;
    private static final int MOST_KEPT = 30_000;
    private static final int MOST_AT_ONCE = 100;

    /** A row is added if it cuts off this share of its column's range. */
    private static final double LEAST_DEPTH = 0.01;

    /** An implication is kept if one case leaves less than this share of its column's range. */
    private static final double NARROWING = 0.9;

    /** Outside these sizes, a binary's weight would make a badly scaled row. */
    private static final double LEAST_WEIGHT = 1e-6;

    private static final double LARGEST_WEIGHT = 1e8;

    private final Engine engine;
    private final Lifted lifted;
    private final Domain domain;
    private List<Implication> all = List.of();

    Implications(Engine engine) {
        this.engine = engine;
        lifted = engine.lifted;
        domain = engine.domain;
    }

    List<Implication> all() {
        return all;
    }

    /** Probes in a domain that holds every point that matters. Returns false if there is none. */
    boolean probe() {
        Probe probe = new Probe(domain);
        List<Implication> found = new ArrayList<>();
        List<Implication> kept = new ArrayList<>();
        long started = domain.work();
        for (int j = 0; j < lifted.variables && domain.work() - started < MOST_WORK; j++) {
            engine.workspace.watch.check();
            found.clear();
            if (!probe.on(j, found)) {
                return false;
            }
            for (Implication cases : found) {
                if (kept.size() < MOST_KEPT && isWorthKeeping(cases)) {
                    kept.add(cases);
                }
            }
        }
        engine.sideWork += domain.work() - started;
        use(kept);
        return true;
    }

    private boolean isWorthKeeping(Implication cases) {
        int c = cases.column;
        double narrower = Math.min(cases.hiAtZero - cases.loAtZero, cases.hiAtOne - cases.loAtOne);
        return c != lifted.objective && lifted.termOf[c] < 0 && narrower < NARROWING * domain.width(c);
    }

    void use(List<Implication> implications) {
        all = implications;
        @Nullable Implication[] switches = new Implication[lifted.columns];
        for (Implication cases : all) {
            boolean offAtZero = cases.loAtZero == cases.hiAtZero;
            Implication known = switches[cases.column];
            // A binary that switches a column on is the usual case, and the stronger one.
            if ((offAtZero || (known == null && cases.loAtOne == cases.hiAtOne)) && !lifted.isBinary(cases.column)) {
                switches[cases.column] = known != null && known.loAtZero == known.hiAtZero ? known : cases;
            }
        }
        engine.separation.useSwitches(switches);
    }

    /** Returns the implied bounds of continuous columns, as rows. */
    List<Row> boundsOfContinuous() {
        List<Row> rows = new ArrayList<>();
        for (Implication cases : all) {
            for (int side = 1;
                    side >= -1 && !lifted.integer[cases.column] && !lifted.isAlias(cases.column);
                    side -= 2) {
                Row row = Probe.row(cases, side);
                if (row != null && Math.abs(row.lo[1]) > LEAST_WEIGHT && Math.abs(row.lo[1]) < LARGEST_WEIGHT) {
                    rows.add(row);
                }
            }
        }
        return rows;
    }

    /** Adds to a list the rows that the point breaks. */
    void separate(List<Row> cuts) {
        double[] point = engine.relaxation.point;
        int found = 0;
        for (int k = 0; k < all.size() && found < MOST_AT_ONCE; k++) {
            Implication cases = all.get(k);
            double on = point[cases.binary];
            if (!Candidates.isFractional(on) || lifted.isAlias(cases.column)) {
                continue;
            }
            double depth = LEAST_DEPTH * Math.min(domain.width(cases.column), 1 + Math.abs(point[cases.column]));
            boolean below = point[cases.column] < on * cases.loAtOne + (1 - on) * cases.loAtZero - depth;
            boolean above = point[cases.column] > on * cases.hiAtOne + (1 - on) * cases.hiAtZero + depth;
            Row row = below || above ? Probe.row(cases, below ? 1 : -1) : null;
            if (row != null) {
                cuts.add(row);
                found++;
            }
        }
    }
}
