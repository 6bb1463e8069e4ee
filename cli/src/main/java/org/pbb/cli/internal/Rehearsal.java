package org.pbb.cli.internal;

import java.io.ByteArrayInputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.pbb.cli.internal.shell.Interruption;
import org.pbb.cli.internal.shell.Shell;

/** Walks the usual paths of a solve, so that the launcher can save their classes for a quick start. */
public final class Rehearsal {

    /** One model each for the derivative rules, the simplex method and the integer search, in three formats. */
    static final List<String> MODELS = List.of("""
            variables x in [0.1, 2]; y in [0, 2]; z in [0, 3];
            minimize sin(3*x) - exp(y) + x*z - y*z + z/x;
            constraints x^2 + y^2 + x*z = 2.5; x*y*z >= 0.3; end
            """, """
            NAME LINEAR
            ROWS
             N cost
             G first
             L second
            COLUMNS
             x cost 0.1 first 1
             x second 0.7
             y cost 0.3 first 3
             y second -1
            RHS
             rhs first 1 second 2
            BOUNDS
             FR bounds x
            ENDATA
            """, """
            Maximize
             5 a + 7 b + 4 c + 3 d + x - [ 2 x^2 + 2 x * y + 4 y^2 ] / 2
            Subject To
             13 a + 19 b + 11 c + 7 d + y <= 47.5
             x - 4 c <= 0
             x + y - 2 d >= 0.5
            Bounds
             a <= 3
            General
             a b d
            Binary
             c
            End
            """);

    private Rehearsal() {}

    /** Solves a few small problems. */
    public static void main(String[] arguments) {
        for (String model : MODELS) {
            rehearse(model, "solve", "-", "--time-limit", "2");
        }
        rehearse("", "solve", "2Pol-vertices");
        rehearse("", "solve", "--json", "--method", "sbb", "2Pol");
        Commands.runAndExit("solve", "4Pol");
    }

    /** Runs a command in silence, and returns its exit status. */
    static int rehearse(String model, String... arguments) {
        PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
        ByteArrayInputStream input = new ByteArrayInputStream(model.getBytes(StandardCharsets.UTF_8));
        return Commands.run(new Shell(input, nowhere, nowhere, Map.of(), true, new Interruption()), arguments);
    }
}
