package org.pbb.internal.presolve;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pbb.internal.control.Watch;
import org.pbb.internal.model.Model;

/** A model with the same infimum and minimisers as another, and the way between their variables. Immutable. */
public final class Reduction {

    /** The most times that a model is written anew, and the size that all of those drafts may have after the second. */
    private static final int MOST_PASSES = 30;

    private static final long MOST_SIZE = 200_000;

    /**
     * A box with doubles in it.
     *
     * @param box the box
     * @param point the doubles
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Spot(Extent box, double[] point) {}

    public final Model model;

    /** In the order of the passes. */
    private final List<Postsolve> passes;

    Reduction(Model model, List<Postsolve> passes) {
        this.model = model;
        this.passes = passes;
    }

    /** Reduces a model that is not contradictory. Returns null if it proves to have no feasible point. */
    public static @Nullable Reduction of(Model original, Watch watch) {
        Model model = original;
        List<Postsolve> passes = new ArrayList<>();
        long size = 0;
        boolean again = true;
        while (again && passes.size() < MOST_PASSES && (passes.size() < 2 || size < MOST_SIZE)) {
            Draft draft = new Draft(model, watch);
            reduce(draft, passes.isEmpty());
            if (draft.infeasible) {
                return null;
            }
            if (!draft.reduced) {
                break;
            }
            Rewriting rewriting = new Rewriting(draft);
            model = rewriting.model();
            if (model.contradictory) {
                return null;
            }
            passes.add(rewriting.postsolve);
            size += draft.size + draft.graph.size();
            // Another pass is worth it if the new model has merged rows, or has other atoms than the draft.
            again = model.constraints.length < liveRows(draft)
                    || draft.atomsChanged
                    || (draft.atomsFreed && !model.hasOnlyLinearConstraints());
        }
        return new Reduction(model, passes);
    }

    private static void reduce(Draft draft, boolean first) {
        Domains domains = new Domains(draft);
        Simplifier simplifier = new Simplifier(draft);
        domains.restrict();
        simplifier.run();
        if (first && !draft.infeasible) {
            Probing.run(draft);
            simplifier.run();
        }
        if (!draft.infeasible) {
            DependentRows.drop(draft);
            simplifier.run();
        }
        domains.shiftOrigins();
    }

    private static int liveRows(Draft draft) {
        int count = 0;
        for (Row row : draft.rows) {
            count += row.gone ? 0 : 1;
        }
        return count;
    }

    /** Tells whether the model is the original one. */
    public boolean isIdentity() {
        return passes.isEmpty();
    }

    /** Returns a point of the original model in the reduced variables. Coordinates that are not given stay NaN. */
    public double[] reduce(double[] point) {
        double[] reduced = point;
        for (Postsolve pass : passes) {
            reduced = pass.reduce(reduced);
        }
        return reduced;
    }

    /** Returns a box in the original variables that holds whatever the feasible points of a box stand for. */
    public Extent expand(Extent box) {
        Extent expanded = box;
        for (int i = passes.size() - 1; i >= 0; i--) {
            expanded = passes.get(i).expand(expanded);
        }
        return expanded;
    }

    /** Does the same for a tiny box, and chooses doubles within the result. */
    public Spot expand(Spot spot) {
        Spot expanded = spot;
        for (int i = passes.size() - 1; i >= 0; i--) {
            Extent box = passes.get(i).expand(expanded.box);
            expanded = new Spot(box, passes.get(i).choose(box, expanded.point));
        }
        return expanded;
    }
}
