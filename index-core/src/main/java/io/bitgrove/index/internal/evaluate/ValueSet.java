package io.bitgrove.index.internal.evaluate;

import io.bitgrove.codecs.internal.kernel.ProbeKernels;
import io.bitgrove.index.internal.function.Casts;
import io.bitgrove.index.internal.function.Implementation;
import io.bitgrove.index.internal.function.Loop;
import io.bitgrove.index.internal.function.SqlType;
import io.bitgrove.index.internal.function.Typed;
import io.bitgrove.index.internal.function.Vector;
import io.bitgrove.index.internal.probe.Deferred;
import io.bitgrove.index.internal.probe.LongSet;
import io.bitgrove.index.internal.tree.Expression;
import io.bitgrove.index.internal.value.LongNumbering;
import io.bitgrove.index.internal.value.TagSets;
import io.bitgrove.index.internal.value.TextList;
import io.bitgrove.index.internal.value.TextNumbering;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** The different values of a subquery or a bitmap, all of one type, and whether null is among them. */
public final class ValueSet {
    private static final AtomicLong NUMBERS = new AtomicLong();

    /** About how much sooner a {@link LongSet} tests a key than {@link #contains} does. */
    private static final double NANOS_SAVED_BY_BATCHES = 12;

    /** Keeps the tests of two sets from being equal expressions. A set keeps it when its type changes. */
    private final long number;

    private final SqlType type;
    private final boolean usesBytes;
    private final LongNumbering keys = new LongNumbering();
    private final TextNumbering texts = new TextNumbering();
    private boolean hasNull;

    public ValueSet(SqlType type) {
        this(type, NUMBERS.incrementAndGet());
    }

    private ValueSet(SqlType type, long number) {
        this.type = type;
        this.number = number;
        usesBytes = TagSets.isText(ValueKeys.typeFor(type));
    }

    public SqlType type() {
        return type;
    }

    public boolean hasNull() {
        return hasNull;
    }

    /** The number of values, null aside. */
    public int size() {
        return usesBytes ? texts.texts().size() : keys.size();
    }

    public void addAll(Vector values) {
        for (int row = 0; row < values.size(); row++) {
            add(values, row);
        }
    }

    public void add(Vector values, int row) {
        if (values.isNull(row)) {
            hasNull = true;
        } else if (usesBytes) {
            byte[] bytes = ValueKeys.bytesOf(values, row);
            texts.add(bytes, 0, bytes.length);
        } else {
            keys.add(ValueKeys.keyOf(values, row));
        }
    }

    /** Here null equals null, as in INTERSECT and EXCEPT. */
    public boolean contains(Vector values, int row) {
        if (values.isNull(row)) {
            return hasNull;
        }
        if (!usesBytes) {
            return keys.contains(ValueKeys.keyOf(values, row));
        }
        byte[] bytes = ValueKeys.bytesOf(values, row);
        return texts.find(bytes, 0, bytes.length) >= 0;
    }

    /** The values, and then null if that is among them. */
    public Vector toVector() {
        int count = size() + (hasNull ? 1 : 0);
        Vector values =
                usesBytes ? Vector.allocate(type, count) : Vector.ofKeys(type, Arrays.copyOf(keys(), count), count);
        TextList list = texts.texts();
        for (int i = 0; i < list.size(); i++) {
            values.set(
                    i,
                    ValueKeys.restore(
                            type,
                            TagSets.toValue(ValueKeys.typeFor(type), list.bytes(), list.start(i), list.length(i))));
        }
        if (hasNull) {
            values.setNull(count - 1);
        }
        return values;
    }

    /** For a type that has keys. Of a double's two zeros it has 0.0. */
    public long[] keys() {
        long[] all = new long[keys.size()];
        Arrays.setAll(all, keys::value);
        return all;
    }

    /** The same values, as a type that holds them. */
    public ValueSet as(SqlType wider, Expression source) {
        if (wider.equals(type)) {
            return this;
        }
        ValueSet converted = new ValueSet(wider, number);
        converted.addAll(Evaluator.apply(Casts.convert(new Typed.Input(0, type), wider, source), toVector()));
        return converted;
    }

    /** The test {@code subject IN (these)}, for a subject of this type. Nothing is in an empty set, not even null. */
    public Typed test(Typed subject, Expression source) {
        if (size() == 0 && !hasNull) {
            return new Typed.Constant(false, SqlType.BOOLEAN);
        }
        Deferred<LongSet> batched = new Deferred<>(size() * LongSet.NANOS_TO_ADD, () -> new LongSet(keys()));
        Loop loop = (arguments, result) -> {
            int count = result.size();
            long[] truths = result.longs();
            find(arguments[0], count, batched, truths);
            for (int row = 0; hasNull && row < count; row++) {
                if (truths[row] == 0) {
                    result.setNull(row);
                }
            }
        };
        return new Typed.Apply(
                "in set " + number,
                List.of(subject),
                SqlType.BOOLEAN,
                new Implementation(loop, false, false, false, source));
    }

    /** Writes 1 for each of {@code count} values that is in the set, and 0 for the others. None may be null. */
    private void find(Vector values, int count, Deferred<LongSet> batched, long[] truths) {
        boolean isBatch = keys.size() > 0 && count >= ProbeKernels.KEYS;
        LongSet set = isBatch ? batched.get(count * NANOS_SAVED_BY_BATCHES) : null;
        if (set == null) {
            for (int row = 0; row < count; row++) {
                truths[row] = contains(values, row) ? 1 : 0;
            }
            return;
        }
        long[] tested = values.longs();
        if (type.is(SqlType.Kind.DOUBLE)) {
            tested = new long[count];
            Arrays.setAll(tested, row -> ValueKeys.keyOf(values, row));
        }
        long[] found = new long[Math.ceilDiv(count, Long.SIZE)];
        set.test(tested, count, found);
        for (int row = 0; row < count; row++) {
            truths[row] = (found[row >>> 6] >>> row) & 1;
        }
    }
}
