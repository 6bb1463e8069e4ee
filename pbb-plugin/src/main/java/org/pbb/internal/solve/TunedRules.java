package org.pbb.internal.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pbb.api.Profile;
import org.pbb.api.Settings;
import org.pbb.internal.box.BoxAnalysis;
import org.pbb.internal.box.BoxCell;
import org.pbb.internal.box.CutChoice;
import org.pbb.internal.box.Propagation;
import org.pbb.internal.box.Sharpening;
import org.pbb.internal.box.TaylorBound;
import org.pbb.internal.function.IntegerPower;
import org.pbb.internal.model.Model;
import org.pbb.internal.optimality.OptimalityConditions;
import org.pbb.internal.schedule.local.ConvexRoot;
import org.pbb.internal.schedule.local.LocalSearches;
import org.pbb.internal.schedule.tree.Assistance;
import org.pbb.internal.schedule.tree.DiscreteRoot;
import org.pbb.internal.schedule.tree.Seconding;
import org.pbb.internal.schedule.tree.Tree;
import org.pbb.internal.search.Rule;
import org.pbb.internal.search.Verdict;
import org.pbb.internal.search.Workspace;
import org.pbb.internal.tape.Operation;
import org.pbb.internal.tape.Tape;

/**
 * The rules of the tuned box method, for one thread. In a small continuous problem the derivative rules lead, and the
 * linear relaxation helps. In any other the relaxation leads, and they second it.
 */
final class TunedRules {

    /** The most variables of a small problem. */
    private static final int SMALL = 12;

    /** A sum of squares is a fit if it has so many nonlinear residuals for each variable. */
    private static final int RESIDUALS_OF_A_FIT = 2;

    private static final int MANY_PRODUCTS = 6;

    private TunedRules() {}

    /** Tells whether the relaxation should lead the search. */
    static boolean relaxationLeads(Model model, Settings settings) {
        return settings.profile() == Profile.TUNED
                && settings.optimality().isEmpty()
                && (model.size > SMALL
                        || model.hasIntegers()
                        || model.isLinear()
                        || isFit(model)
                        || hasNestedForm(model.tape));
    }

    /** Tells whether some function is applied to a sum of many products, as in a norm or a ratio. */
    private static boolean hasNestedForm(Tape tape) {
        for (int k = tape.variables; k < tape.size; k++) {
            int last = tape.firstEdge[k + 1] - 1;
            if (tape.operation[k] != Operation.SUM && last >= 0) {
                int sum = tape.operand[last];
                int products = 0;
                for (int edge = tape.firstEdge[sum]; edge < tape.firstEdge[sum + 1]; edge++) {
                    products += tape.operation[tape.operand[edge]] == Operation.PRODUCT ? 1 : 0;
                }
                if (products >= MANY_PRODUCTS) {
                    return true;
                }
            }
        }
        return false;
    }

    private static boolean isFit(Model model) {
        Tape tape = model.tape;
        int residuals = 0;
        for (int edge = tape.firstEdge[model.objective]; edge < tape.firstEdge[model.objective + 1]; edge++) {
            int k = tape.operand[edge];
            boolean square = tape.operation[k] == Operation.UNARY && IntegerPower.SQUARE.equals(tape.function(k));
            residuals += square && !tape.isAffine(tape.operand[tape.firstEdge[k]]) ? 1 : 0;
        }
        return model.size > RESIDUALS_OF_A_FIT && residuals >= RESIDUALS_OF_A_FIT * model.size;
    }

    static List<Rule<? super BoxCell>> of(
            BoxAnalysis analysis, BoxCell root, double[] start, Tree tree, Unboundedness rays) {
        Workspace workspace = analysis.workspace;
        Propagation propagation = new Propagation(workspace);
        LocalSearches searches = new LocalSearches(workspace, propagation, root, start);
        ConvexRoot convex = new ConvexRoot(workspace, searches, root);
        List<Rule<? super BoxCell>> rules = new ArrayList<>();
        rules.add(new Sharpening(workspace, root, List.of(propagation.values)));
        rules.add(propagation);
        if (!tree.leads()) {
            rules.add(convex);
        }
        rules.add(searches);
        rules.addAll(BoxStrategy.firstOrder(analysis));
        if (workspace.settings.optimality().isPresent()) {
            rules.add(new OptimalityConditions(
                    analysis, workspace.settings.optimality().get(), false));
        }
        rules.add(new TaylorBound(analysis));
        if (!tree.leads()) {
            rules.add(new Assistance(tree, analysis, propagation));
        }
        rules.add(TaylorBound.onActiveFace(analysis, propagation));
        rules.add(new CutChoice(analysis));
        if (!tree.leads()) {
            return rules;
        }
        AtRoot runaway = new AtRoot(rays::applyIfRunaway);
        List<Rule<? super BoxCell>> led = new ArrayList<>(
                List.of(new AtRoot(propagation), new AtRoot(rays::applyIfCurvingDown), convex, runaway));
        if (!workspace.model.hasIntegers() || Arrays.stream(start).anyMatch(Double::isFinite)) {
            led.addAll(List.of(new AtRoot(searches), runaway));
        }
        led.addAll(List.of(new AtRoot(new DiscreteRoot(workspace)), tree, new Seconding(workspace, rules)));
        return led;
    }

    private record AtRoot(Rule<BoxCell> rule) implements Rule<BoxCell> {
        @Override
        public Verdict apply(BoxCell cell) {
            return cell.depth == 0 ? rule.apply(cell) : Verdict.CONTINUE;
        }
    }
}
