package io.heopack.engine.oldlp;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A node of the search tree: one decision on top of its parent's. Immutable.
 *
 * @param decision what it adds to its parent's restrictions, or at the root to those of the instance
 */
record SideNode(@Nullable SideNode parent, Consumer<Restrictions> decision, int depth) {
    static final SideNode ROOT = new SideNode(null, node -> {}, 0);

    SideNode child(Consumer<Restrictions> further) {
        return new SideNode(this, further, depth + 1);
    }

    /** Applies all decisions from the root down. */
    Restrictions applyTo(Restrictions root) {
        Deque<SideNode> path = new ArrayDeque<>();
        for (SideNode node = this; node != null; node = node.parent) {
            path.push(node);
        }
        path.forEach(node -> node.decision.accept(root));
        return root;
    }
}
