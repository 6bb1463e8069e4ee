package org.pbb.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class RehearsalTest {

    /** A rehearsal prints nothing, so a model that no longer reads would only show as a slower start. */
    @Test
    void everyModelIsSolved() {
        for (String model : Rehearsal.MODELS) {
            assertEquals(0, Rehearsal.rehearse(model, "solve", "-"), model);
        }
    }
}
