package org.pbb.internal.schedule.tree;

/** How hard a solve tries to add envelopes. */
enum Rounds {
    ROOT(200, 1e-3, 2),
    AFTER_CUTS(5, 1e-2, 1),
    WHOLE(40, 0.1, 1),
    FRACTIONAL(3, 0.02, 1),
    ONE(1, 0, 1);

    final int most;

    /** The share of the gap that a round must close, and after how many in a row that do not the solve ends. */
    final double progress;

    final int stalls;

    Rounds(int most, double progress, int stalls) {
        this.most = most;
        this.progress = progress;
        this.stalls = stalls;
    }
}
