package org.pbb.internal.schedule.proof;

import org.jspecify.annotations.Nullable;
import org.pbb.api.Limit;
import org.pbb.api.Settings;
import org.pbb.internal.control.Watch;

/**
 * Lowers the target of a depth-first search as a limit comes near. A tree that is left unfinished shows only the bound
 * of the cases that wait near its root. A lower target makes the rest of the tree smaller, so it is lowered step by step
 * towards that bound, until the rest fits. A search that keeps clear of its limits is not touched, and so repeats.
 */
final class Retreat {

    /** The share of a limit at which the first step is taken. */
    private static final double BEGINNING = 0.75;

    /** Each change of the target costs a division of every waiting case, so there are few. */
    private static final int STEPS = 32;

    private final Watch watch;
    private final double allowedNanos;
    private final double mostSets;
    private double top;
    private double depth;

    /** The limit that has made the target fall, if any. */
    @Nullable
    Limit cause;

    Retreat(Settings settings, Watch watch, long mostSets) {
        this.watch = watch;
        this.mostSets = (double) mostSets;
        allowedNanos = (double) settings.timeLimit().map(Watch::nanos).orElse(Long.MAX_VALUE);
    }

    /** Returns the target to go on with, given the present one and the bound that a stop would leave. */
    double target(double target, double floor, long sets) {
        double ofTime = (double) watch.elapsedNanos() / allowedNanos;
        double ofSets = (double) sets / mostSets;
        double share = Math.floor(STEPS * (Math.max(ofTime, ofSets) - BEGINNING) / (1 - BEGINNING)) / STEPS;
        if (!(share > 0 && Double.isFinite(floor) && floor < target)) {
            return target;
        }
        if (cause == null) {
            cause = ofTime > ofSets ? Limit.TIME : Limit.SETS;
            top = Double.isFinite(target) ? target : floor + 1 + Math.abs(floor);
            depth = top - floor;
        }
        return Math.min(target, Math.max(floor, top - depth * Math.sqrt(share)));
    }
}
