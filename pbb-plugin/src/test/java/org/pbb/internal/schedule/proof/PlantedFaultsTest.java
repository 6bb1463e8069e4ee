package org.pbb.internal.schedule.proof;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.pbb.api.Bounds;
import org.pbb.api.Formula;
import org.pbb.api.Problem;
import org.pbb.api.Settings;
import org.pbb.internal.control.Watch;
import org.pbb.internal.search.Incumbent;
import org.pbb.internal.search.Reporter;
import org.pbb.internal.testing.Problems;
import org.pbb.proof.ProofChecker;
import org.pbb.proof.Verification;
import org.pbb.proof.internal.Refusal;
import org.pbb.proof.internal.Row;
import org.pbb.proof.internal.Span;
import org.pbb.proof.internal.Statement;

/** A search with a faulty rule runs to its end and claims a false bound. The checker refuses what it has written. */
class PlantedFaultsTest {

    /** The minimum is -5.25, at (1, 2.5). */
    private static final Problem PROBLEM = Problems.parse(
            "MINIMISE (x0 - 1)^2 + (x1 - 1)^2 - 3*x0*x1 | x0 + x1 in [1, 4] | x0 in [0, 1] | x1 in [0, 3]");

    private static final double MINIMUM = -5.25;

    /** Each search is asked for this bound, which only a fault can reach. */
    private static final double GOAL = -5.24;

    private enum Fault {
        /** Propagation moves the upper bound of a variable a tenth of its range too far. */
        TIGHT_BOUND,
        /** A McCormick plane has a weight that is off by a twentieth. */
        SKEWED_PLANE,
        /** So has a tangent. */
        SKEWED_TANGENT,
        /** Each case is closed as soon as it is opened. */
        CLOSED_CASE
    }

    private final StringWriter text = new StringWriter();

    /** Believes in the fault: its own rows are changed, so that its own checks pass. */
    private final class Faulty extends Transcript {

        private final Fault fault;

        Faulty(Fault fault) {
            super(new Statement(PROBLEM), text, Watch.unlimited());
            this.fault = fault;
        }

        @Override
        int corner(int term, boolean firstUpper, boolean secondUpper) {
            return skewed(super.corner(term, firstUpper, secondUpper), fault == Fault.SKEWED_PLANE);
        }

        @Override
        int line(int term, int side, double slope, double touch, double intercept) {
            return skewed(super.line(term, side, slope, touch, intercept), fault == Fault.SKEWED_TANGENT);
        }

        private int skewed(int row, boolean faulty) {
            layout.rows.get(row).lo[1] -= faulty ? 0.05 : 0;
            return row;
        }

        @Override
        void narrow(int term) {
            Span range = cases.of(0);
            if (fault == Fault.TIGHT_BOUND && range.hi() == 1 && range.lo() < 0.9) {
                inferFrom(Formula.variable("x").negate(), -0.9);
                bound(0, true, inference.boundsOn(0).hi());
            }
            super.narrow(term);
        }

        @Override
        void assume(int column, boolean upper, double level) {
            super.assume(column, upper, level);
            if (fault == Fault.CLOSED_CASE) {
                inferFrom(Formula.constant(0), 1);
                refute();
            }
        }

        /** Takes the first row to say that a formula in the first variable is at least a level. */
        private void inferFrom(Formula formula, double level) {
            Problem.Builder belief = Problem.builder("belief").constraint(formula, Bounds.atLeast(level));
            belief.variable("x", Bounds.FREE);
            Statement believed = new Statement(belief.build());
            Row honest = layout.rows.set(0, believed.layout.rows.get(believed.firstConstraint));
            combine(new int[] {0}, new double[] {1});
            layout.rows.set(0, honest);
        }
    }

    private static void search(Transcript proof) {
        Settings settings = Settings.defaults();
        Watch watch = Watch.unlimited();
        PointProofs points = new PointProofs(PROBLEM, proof.statement, null, settings, watch);
        points.expectBetter(false);
        Reporter silent = new Reporter(settings, PROBLEM.sense(), new Incumbent(settings, PROBLEM.sense()), watch);
        ProofSearch search = new ProofSearch(proof, points, settings, watch, silent);
        search.start();
        search.raiseTo(GOAL, 10_000);
    }

    private Verification check() throws IOException {
        return ProofChecker.check(
                PROBLEM, new ByteArrayInputStream(text.toString().getBytes(StandardCharsets.US_ASCII)));
    }

    @Test
    void withoutAFaultTheSearchStopsAtTheMinimum() throws IOException {
        Transcript proof = new Transcript(new Statement(PROBLEM), text, Watch.unlimited());
        search(proof);
        double lower = proof.finish(Double.POSITIVE_INFINITY);
        assertTrue(lower <= MINIMUM && lower > MINIMUM - 1e-5, () -> "the bound is " + lower);
        assertTrue(check().valid());
    }

    @ParameterizedTest
    @EnumSource
    void theProofOfAFaultySearchIsRefused(Fault fault) throws IOException {
        Transcript proof = new Faulty(fault);
        search(proof);
        assertTrue(proof.finish(Double.POSITIVE_INFINITY) > MINIMUM, "the fault has not misled the search");
        Verification checked = check();
        assertEquals(Verification.Outcome.REFUSED, checked.outcome());
        assertTrue(checked.error().orElseThrow().matches("line \\d+ \\((so|empty)\\): .*"), checked::toString);
    }

    /** As a rule the writer's own checks come first, and the proof ends with what it has shown before. */
    @Test
    void aStepThatTheWriterRefusesIsLeftOut() throws IOException {
        Transcript proof = new Transcript(new Statement(PROBLEM), text, Watch.unlimited()) {
            @Override
            int line(int term, int side, double slope, double touch, double intercept) {
                return super.line(term, side, slope, touch, intercept + 1e-9);
            }
        };
        assertThrows(Refusal.class, () -> search(proof));
        assertTrue(proof.finish(Double.POSITIVE_INFINITY) <= MINIMUM);
        assertFalse(text.toString().contains("line"));
        assertTrue(check().valid());
    }
}
