package io.bitgrove.index.internal.plan;

import io.bitgrove.index.internal.bind.Condition;
import io.bitgrove.index.internal.dictionary.ByteAutomaton;
import io.bitgrove.index.internal.dictionary.TextDictionary;
import io.bitgrove.index.internal.dictionary.TextReader;
import io.bitgrove.index.internal.function.LikePattern;
import io.bitgrove.index.internal.function.TextRange;
import io.bitgrove.index.internal.segment.BloomFilter;
import io.bitgrove.index.internal.segment.ColumnHeader;
import io.bitgrove.index.internal.segment.Part;
import io.bitgrove.index.internal.segment.SegmentColumn;
import io.bitgrove.index.internal.value.Keys;
import io.bitgrove.index.internal.value.RangeSet;
import io.bitgrove.index.internal.value.TextList;
import java.util.ArrayList;
import java.util.List;

/**
 * Some of the values of one column in one segment.
 *
 * @param codes none above the column's largest
 * @param nulls whether null is among them
 */
record CodeSet(RangeSet codes, boolean nulls) {
    /** Making an automaton takes about as long as matching this many texts. */
    private static final int MIN_TEXTS_FOR_AUTOMATON = 1024;

    static CodeSet of(Condition.OnColumn condition, SegmentColumn column) {
        if (condition instanceof Condition.IsNull isNull) {
            return new CodeSet(isNull.negated() ? all(column) : RangeSet.EMPTY, !isNull.negated());
        }
        RangeSet codes = column.valueCount() == 0
                ? RangeSet.EMPTY
                : switch (condition) {
                    case Condition.KeyIn in -> ofKeys(in.keys(), column);
                    case Condition.TextIn in -> complementIf(in.negated(), ofTexts(in.ranges(), column), column);
                    case Condition.TextLike like ->
                        complementIf(like.negated(), ofPattern(like.pattern(), column), column);
                    case Condition.IsNull _ -> throw new IllegalStateException("handled above");
                };
        return new CodeSet(codes, false);
    }

    /** The intersection, or the union. */
    static CodeSet combine(List<CodeSet> sets, boolean isAnd) {
        if (sets.size() == 1) {
            return sets.getFirst();
        }
        List<RangeSet> codes = new ArrayList<>(sets.size());
        boolean nulls = isAnd;
        for (CodeSet set : sets) {
            codes.add(set.codes);
            nulls = isAnd ? nulls && set.nulls : nulls || set.nulls;
        }
        return new CodeSet(isAnd ? RangeSet.intersection(codes) : RangeSet.union(codes), nulls);
    }

    /** The numbers of the single tags that a test is about, its negation aside. */
    static RangeSet ofTags(Condition.OnColumn test, SegmentColumn column) {
        TextDictionary tags = column.tags();
        if (test instanceof Condition.TextLike like) {
            return matching(like.pattern(), tags);
        }
        RangeSet.Builder numbers = new RangeSet.Builder();
        for (TextRange range : ((Condition.TextIn) test).ranges()) {
            numbers.addBefore(tags.countBelow(range.start()), tags.countBelow(range.end()));
        }
        return numbers.build();
    }

    static RangeSet complement(RangeSet codes, SegmentColumn column) {
        return codes.not().within(0, column.header().maxCode());
    }

    private static RangeSet all(SegmentColumn column) {
        return column.valueCount() == 0
                ? RangeSet.EMPTY
                : RangeSet.of(0, column.header().maxCode());
    }

    private static RangeSet complementIf(boolean negated, RangeSet codes, SegmentColumn column) {
        return negated ? complement(codes, column) : codes;
    }

    /** The header is asked first, since it can spare loading a dictionary. */
    static RangeSet ofKeys(RangeSet keys, SegmentColumn column) {
        long min = Keys.flipSign(column.header().minKey());
        long max = Keys.flipSign(column.header().maxKey());
        if (!keys.intersects(min, max)) {
            return RangeSet.EMPTY;
        }
        if (keys.covers(min, max)) {
            return all(column);
        }
        return column.keys().codes(column.has(Part.BLOOM) ? withoutAbsent(keys.within(min, max), column) : keys);
    }

    /** Drops the single keys that the Bloom filter rules out. */
    private static RangeSet withoutAbsent(RangeSet keys, SegmentColumn column) {
        RangeSet.Builder kept = new RangeSet.Builder();
        for (int range = 0; range < keys.size(); range++) {
            long first = keys.first(range);
            if (first != keys.last(range)
                    || column.bloomFilter().mayContain(BloomFilter.hashOfKey(Keys.flipSign(first)))) {
                kept.add(first, keys.last(range));
            }
        }
        return kept.build();
    }

    private static RangeSet ofTexts(List<TextRange> ranges, SegmentColumn column) {
        RangeSet.Builder codes = new RangeSet.Builder();
        for (TextRange range : ranges) {
            if (mayOccur(range, column)) {
                TextDictionary texts = column.texts();
                codes.addBefore(texts.countBelow(range.start()), texts.countBelow(range.end()));
            }
        }
        return codes.build();
    }

    private static boolean mayOccur(TextRange range, SegmentColumn column) {
        if (!range.mayOverlap(column.header().minText(), column.header().maxText(), ColumnHeader.TEXT_PREFIX)) {
            return false;
        }
        boolean filtered = column.has(Part.BLOOM) && range.isSingle();
        return !filtered || column.bloomFilter().mayContain(TextList.hash(range.start(), 0, range.start().length));
    }

    private static RangeSet ofPattern(LikePattern pattern, SegmentColumn column) {
        return mayOccur(pattern.candidates(), column) ? matching(pattern, column.texts()) : RangeSet.EMPTY;
    }

    /** The pattern is tried once on each text that has its literal prefix. */
    private static RangeSet matching(LikePattern pattern, TextDictionary texts) {
        TextRange candidates = pattern.candidates();
        int start = texts.countBelow(candidates.start());
        int end = texts.countBelow(candidates.end());
        ByteAutomaton automaton = end - start < MIN_TEXTS_FOR_AUTOMATON ? null : pattern.automatonFor(texts);
        if (automaton != null) {
            return texts.accepted(automaton, start, end);
        }
        RangeSet.Builder codes = new RangeSet.Builder();
        TextReader text = texts.reader();
        for (int code = start; code < end; code++) {
            text.seek(code);
            if (pattern.matches(text.bytes(), text.start(), text.start() + text.length())) {
                codes.add(code, code);
            }
        }
        return codes.build();
    }
}
