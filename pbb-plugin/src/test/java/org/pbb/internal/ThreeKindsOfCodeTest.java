package org.pbb.internal;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.pbb.internal.control.Schedule;
import org.pbb.internal.lift.Implication;
import org.pbb.internal.lift.Layout;
import org.pbb.internal.lift.Lifted;
import org.pbb.internal.lift.Row;
import org.pbb.internal.lift.Term;
import org.pbb.internal.propose.quadratic.Decomposition;
import org.pbb.internal.propose.quadratic.UnitProgram;
import org.pbb.internal.prove.linear.ConvexColumn;
import org.pbb.internal.prove.linear.Snapshot;

/** Proposers may be wrong and schedulers may be unwise, so only proving code can state a fact about the model. */
class ThreeKindsOfCodeTest {

    private static final String PROPOSE = "org.pbb.internal.propose..";
    private static final String PROVE = "org.pbb.internal.prove..";
    private static final String SCHEDULE = "org.pbb.internal.schedule..";

    /** The values that a proposer hands to a proof. */
    private static final Set<Class<?>> WITNESSES =
            Set.of(Decomposition.class, Decomposition.Triangle.class, UnitProgram.class);

    private static final Set<Class<?>> FACTS = Set.of(
            Row.class, Implication.class, Snapshot.class, Lifted.class, Layout.class, Term.class, ConvexColumn.class);

    private static boolean isAmong(JavaClass type, Set<Class<?>> types) {
        return types.stream().anyMatch(type::isEquivalentTo);
    }

    @Test
    void proposersReachNoCellNoIncumbentAndNoProof() {
        noClasses()
                .that()
                .resideInAPackage(PROPOSE)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "org.pbb.internal.search", "org.pbb.internal.box", "org.pbb.internal.vertex", PROVE, SCHEDULE)
                .check(PackageOrderTest.CLASSES);
    }

    @Test
    void proofsRunNoSolverAndKeepNoSchedule() {
        noClasses()
                .that()
                .resideInAPackage(PROVE)
                .should()
                .dependOnClassesThat(describe(
                        "propose, but are no witnesses",
                        type -> type.getPackageName().startsWith("org.pbb.internal.propose")
                                && !isAmong(type, WITNESSES)))
                .orShould()
                .dependOnClassesThat()
                .resideInAnyPackage(SCHEDULE, "org.ojalgo..", "org.apache.commons.math3.optim..")
                .orShould()
                .dependOnClassesThat()
                .belongToAnyOf(Schedule.class)
                .check(PackageOrderTest.CLASSES);
    }

    @Test
    void onlyProofsMakeFacts() {
        noClasses()
                .that()
                .resideOutsideOfPackages(PROVE, "org.pbb.internal.lift")
                .should()
                .accessTargetWhere(describe("a fact is made", ThreeKindsOfCodeTest::makesFact))
                .check(PackageOrderTest.CLASSES);
    }

    /** A scheduler knows whether its cell is the first, and so may say that a cut holds everywhere; a proposer may not. */
    private static boolean makesFact(JavaAccess<?> access) {
        boolean labels =
                access.getName().equals("of") && access.getTargetOwner().isEquivalentTo(Row.class);
        boolean relabels = access.getName().equals("ofRoot")
                && access.getOriginOwner().getPackageName().startsWith("org.pbb.internal.propose");
        return isAmong(access.getTargetOwner(), FACTS)
                && (Set.of("<init>", "withFractions").contains(access.getName()) || labels || relabels);
    }
}
