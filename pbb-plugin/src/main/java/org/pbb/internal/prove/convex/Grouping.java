package org.pbb.internal.prove.convex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.pbb.api.Rational;
import org.pbb.internal.tape.Operation;

/**
 * Sorts the terms of a sum into small groups that are each convex. A term that is convex alone stays alone, unless
 * others need it: terms that lack something are joined where they share a coordinate, and borrow first from the
 * convex terms that have no other coordinates, and then from all that they are connected with.
 */
final class Grouping {

    private final Curvatures rules;
    private final Piece[] pieces;
    private final boolean[] alone;
    private final boolean[] grouped;
    private final List<List<Integer>> groups = new ArrayList<>();
    private final Set<List<Integer>> tried = new HashSet<>();
    /** A forest over the resources; a root is absent or its own parent. */
    private final Map<Integer, Integer> parents = new HashMap<>();

    private Grouping(Curvatures rules, int count) {
        this.rules = rules;
        pieces = new Piece[count];
        alone = new boolean[count];
        grouped = new boolean[count];
    }

    /** Returns disjoint groups of positions whose weighted nodes have a convex sum. */
    static List<List<Integer>> of(Curvatures rules, List<Integer> nodes, List<Rational> weights) {
        Grouping grouping = new Grouping(rules, nodes.size());
        boolean needy = false;
        for (int i = 0; i < nodes.size(); i++) {
            int node = nodes.get(i);
            grouping.alone[i] = !isBilinear(rules.frame, node)
                    && rules.isConvex(node, weights.get(i).signum());
            needy |= !grouping.alone[i];
        }
        if (needy) {
            grouping.help(nodes, weights);
        }
        for (int i = 0; i < nodes.size(); i++) {
            if (grouping.alone[i] && !grouping.grouped[i]) {
                grouping.groups.add(List.of(i));
            }
        }
        grouping.groups.sort(Comparator.comparing(group -> group.get(0)));
        return grouping.groups;
    }

    /** Tells whether a whole sum of {@link Frame#terms} is proven convex. */
    static boolean isConvex(Curvatures rules, Map<Integer, Rational> terms) {
        boolean termwise = true;
        for (Map.Entry<Integer, Rational> term : terms.entrySet()) {
            int node = term.getKey();
            termwise = termwise
                    && (node == Quadratic.ONE
                            || rules.isConvex(node, term.getValue().signum()));
        }
        if (termwise || !rules.frame.affords(terms.keySet())) {
            return termwise;
        }
        Piece sum = new Piece(rules);
        terms.forEach((node, weight) -> sum.add(weight, node));
        return sum.isConvex();
    }

    /** Spares the thousands of products of a large form their own tests. */
    private static boolean isBilinear(Frame frame, int node) {
        return frame.tape.operation[node] == Operation.PRODUCT
                && frame.first(node) < frame.tape.variables
                && frame.last(node) < frame.tape.variables;
    }

    /** Groups the terms that lack something. The others are multiplied out only if one of those can be helped. */
    private void help(List<Integer> nodes, List<Rational> weights) {
        Frame frame = rules.frame;
        long allowance = frame.affords(nodes) ? Long.MAX_VALUE : Frame.MOST_GROWTH / nodes.size();
        IntFunction<Piece> split = i -> frame.growth(nodes.get(i)) <= allowance
                ? new Piece(rules).add(weights.get(i), nodes.get(i))
                : Piece.unknown(rules);
        Arrays.setAll(pieces, i -> alone[i] ? Piece.unknown(rules) : split.apply(i));
        if (Arrays.stream(pieces).anyMatch(piece -> piece.understood)) {
            Arrays.setAll(pieces, i -> alone[i] ? split.apply(i) : pieces[i]);
            join(false);
            join(true);
        }
    }

    /**
     * Tests the sets of terms that shared resources connect, and keeps the convex ones as groups. The forest only picks
     * the sets: each is proven on its own.
     *
     * @param widely whether terms that are convex alone connect resources too
     */
    private void join(boolean widely) {
        parents.clear();
        List<List<Integer>> resources = new ArrayList<>();
        for (int i = 0; i < pieces.length; i++) {
            List<Integer> own = grouped[i] || !pieces[i].understood ? List.of() : pieces[i].resources();
            resources.add(own);
            if (widely || !alone[i]) {
                own.forEach(resource -> parents.put(root(resource), root(own.get(0))));
            }
        }
        Map<Integer, List<Integer>> components = new TreeMap<>();
        for (int i = 0; i < pieces.length; i++) {
            List<Integer> own = resources.get(i);
            if (!own.isEmpty() && own.stream().allMatch(resource -> root(resource) == root(own.get(0)))) {
                components
                        .computeIfAbsent(root(own.get(0)), unused -> new ArrayList<>())
                        .add(i);
            }
        }
        for (List<Integer> members : components.values()) {
            boolean needy = members.stream().anyMatch(i -> !alone[i]);
            if (needy && tried.add(members) && isConvex(members)) {
                groups.add(members);
                members.forEach(i -> grouped[i] = true);
            }
        }
    }

    private boolean isConvex(List<Integer> members) {
        Piece sum = new Piece(rules);
        members.forEach(i -> sum.add(pieces[i]));
        return sum.isConvex();
    }

    private int root(int resource) {
        int root = resource;
        for (int parent = parents.getOrDefault(root, root); parent != root; parent = parents.getOrDefault(root, root)) {
            int grandparent = parents.getOrDefault(parent, parent);
            parents.put(root, grandparent);
            root = grandparent;
        }
        return root;
    }
}
