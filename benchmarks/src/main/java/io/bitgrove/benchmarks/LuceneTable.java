package io.bitgrove.benchmarks;

import static java.util.Objects.requireNonNull;

import io.bitgrove.index.Index;
import io.bitgrove.index.Rows;
import io.bitgrove.index.internal.bind.Condition;
import io.bitgrove.index.internal.text.Names;
import io.bitgrove.index.internal.value.RangeSet;
import io.bitgrove.index.internal.value.TagSets;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.IntPoint;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexOrDocValuesQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.MMapDirectory;

/** Some columns of an index in Lucene: points with doc values, and terms, in one merged segment, with no query cache. */
final class LuceneTable implements AutoCloseable {
    private final Index source;
    private final Map<Integer, KeyScale> scales = new HashMap<>();
    private final MMapDirectory directory;
    private final DirectoryReader reader;
    private final ExecutorService helpers;
    private final List<IndexSearcher> searchers;

    /** Lucene's index is kept between runs, since it takes a minute to build. */
    LuceneTable(Subject subject, Index source, List<Integer> columns, int threads) throws IOException {
        this.source = source;
        for (int column : columns) {
            if (!TagSets.isText(source.schema().columns().get(column).type())) {
                scales.put(column, KeyScale.of(source, column));
            }
        }
        directory = new MMapDirectory(subject.file("lucene-" + Integer.toHexString(columns.hashCode())));
        if (!DirectoryReader.indexExists(directory)) {
            build(columns);
        }
        reader = DirectoryReader.open(directory);
        helpers = Executors.newFixedThreadPool(Math.max(1, threads - 1));
        searchers = List.of(new IndexSearcher(reader), new IndexSearcher(reader, helpers) {
            @Override
            protected LeafSlice[] slices(List<LeafReaderContext> leaves) {
                return slices(leaves, Math.ceilDiv(getIndexReader().maxDoc(), threads), 1, true);
            }
        });
        searchers.forEach(searcher -> searcher.setQueryCache(null));
    }

    /** On one thread or with the segment cut for all of them; by points alone, or by doc values where Lucene prefers. */
    List<LongSupplier> waysToCount(Condition filter) {
        List<LongSupplier> ways = new ArrayList<>();
        for (Query query : List.of(query(filter, false), query(filter, true))) {
            searchers.forEach(searcher -> ways.add(() -> count(searcher, query)));
        }
        return ways;
    }

    @Override
    public void close() throws IOException {
        helpers.close();
        reader.close();
        directory.close();
    }

    private void build(List<Integer> columns) throws IOException {
        IndexWriterConfig settings = new IndexWriterConfig()
                .setRAMBufferSizeMB(256)
                .setMergePolicy(new LogDocMergePolicy())
                .setCommitOnClose(false);
        String select = columns.stream().map(this::sqlName).collect(Collectors.joining(", ", "SELECT ", ""));
        try (IndexWriter writer = new IndexWriter(directory, settings);
                Rows rows = source.query(select)) {
            while (rows.next()) {
                Document document = new Document();
                for (int i = 0; i < columns.size(); i++) {
                    String field = columns.get(i).toString();
                    KeyScale scale = scales.get(columns.get(i));
                    if (scale == null) {
                        document.add(new StringField(field, rows.getString(i), Field.Store.NO));
                    } else {
                        int code = Math.toIntExact(scale.code(rows.get(i)));
                        document.add(new IntPoint(field, code));
                        document.add(NumericDocValuesField.indexedField(field, code));
                    }
                }
                writer.addDocument(document);
            }
            writer.forceMerge(1);
            writer.commit();
        }
    }

    private Query query(Condition filter, boolean docValues) {
        return switch (filter) {
            case Condition.And _ ->
                join(
                        Filters.conjuncts(filter).stream().map(term -> query(term, docValues)),
                        BooleanClause.Occur.FILTER);
            case Condition.Or or ->
                join(or.terms().stream().map(term -> query(term, docValues)), BooleanClause.Occur.SHOULD);
            case Condition.KeyIn in -> {
                RangeSet codes = requireNonNull(scales.get(in.column())).codes(in.keys());
                yield join(
                        IntStream.range(0, codes.size())
                                .mapToObj(range -> range(
                                        in.column(), (int) codes.first(range), (int) codes.last(range), docValues)),
                        BooleanClause.Occur.SHOULD);
            }
            case Condition.TextIn in ->
                join(
                        textsOf(in).map(text -> new TermQuery(new Term("" + in.column(), text))),
                        BooleanClause.Occur.SHOULD);
            default -> throw new IllegalArgumentException("there is no translation of " + filter + " for Lucene");
        };
    }

    /** The column's texts that pass, so that Lucene need not even negate. */
    private Stream<String> textsOf(Condition.TextIn test) {
        return Answers.of(source, "SELECT DISTINCT " + sqlName(test.column())).stream()
                .map(String::valueOf)
                .filter(text -> {
                    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
                    return test.negated()
                            != test.ranges().stream()
                                    .anyMatch(range -> Arrays.compareUnsigned(range.start(), bytes) <= 0
                                            && Arrays.compareUnsigned(bytes, range.end()) < 0);
                });
    }

    private String sqlName(int column) {
        return Names.quote(source.schema().names().get(column));
    }

    private static Query range(int column, int first, int last, boolean docValues) {
        Query points = IntPoint.newRangeQuery("" + column, first, last);
        return docValues
                ? new IndexOrDocValuesQuery(points, NumericDocValuesField.newSlowRangeQuery("" + column, first, last))
                : points;
    }

    private static Query join(Stream<Query> terms, BooleanClause.Occur occur) {
        List<Query> all = terms.toList();
        BooleanQuery.Builder builder = new BooleanQuery.Builder();
        all.forEach(term -> builder.add(term, occur));
        return all.size() == 1 ? all.getFirst() : builder.build();
    }

    private static long count(IndexSearcher searcher, Query query) {
        try {
            return searcher.count(query);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
