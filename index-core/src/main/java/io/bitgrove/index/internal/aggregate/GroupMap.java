package io.bitgrove.index.internal.aggregate;

import java.util.Arrays;
import java.util.function.IntConsumer;

/** Where one thread's groups go when they join another's: each to one group, but a set of tags to one for each tag. */
final class GroupMap {
    /** Takes a group of the one, and a group of the other. */
    interface Pair {
        void accept(int source, int target);
    }

    private final int[] starts;
    private int[] targets;
    private int sources;
    private int size;
    private boolean isSame;

    GroupMap(int sourceCount) {
        starts = new int[sourceCount + 1];
        targets = new int[sourceCount + 1];
    }

    /** Each of this many groups goes to the one with its own number. */
    static GroupMap same(int count) {
        GroupMap map = new GroupMap(0);
        map.sources = count;
        map.isSame = true;
        return map;
    }

    boolean isSame() {
        return isSame;
    }

    /** Adds a target of the next source. */
    void add(int target) {
        if (size == targets.length) {
            targets = Arrays.copyOf(targets, 2 * size);
        }
        targets[size++] = target;
    }

    void endSource() {
        starts[++sources] = size;
    }

    void forEach(Pair action) {
        for (int source = 0; source < sources; source++) {
            if (isSame) {
                action.accept(source, source);
                continue;
            }
            for (int i = starts[source]; i < starts[source + 1]; i++) {
                action.accept(source, targets[i]);
            }
        }
    }

    void forEachTarget(int source, IntConsumer action) {
        if (source >= sources) {
            return;
        }
        if (isSame) {
            action.accept(source);
            return;
        }
        for (int i = starts[source]; i < starts[source + 1]; i++) {
            action.accept(targets[i]);
        }
    }
}
