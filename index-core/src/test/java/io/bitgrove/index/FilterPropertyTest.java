package io.bitgrove.index;

import static io.bitgrove.index.Term.column;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Random filters against a plain loop over the rows, on columns shaped to reach every coding and access path. */
class FilterPropertyTest {
    private static final int ROWS = 150_000;
    private static final List<String> NUMBERS =
            List.of("small", "wide", "sorted", "skewed", "spread", "stepped", "holes");
    private static final Schema SCHEMA = schema();
    private static final List<Object[]> DATA = data();

    /** A filter, and its three-valued truth for a row. */
    private record Case(Filter filter, Function<Object[], Boolean> truth) {}

    static Stream<IndexOptions> layouts() {
        IndexOptions defaults = IndexOptions.defaults();
        return Stream.of(
                defaults,
                defaults.withSegmentRows(70_001)
                        .withIndex(IndexKind.EQUALITY)
                        .withIndex("wide", IndexKind.SLICED)
                        .withCodec("roaring"),
                defaults.withSegmentRows(9_999)
                        .withIndex(IndexKind.SLICED)
                        .withCodec("plain")
                        .withThreads(1));
    }

    @ParameterizedTest
    @MethodSource("layouts")
    void filtersMatchTheRowsThatALoopFinds(IndexOptions options) {
        SplittableRandom random = new SplittableRandom(options.segmentRows());
        try (Index index = Tables.of(SCHEMA, options, DATA)) {
            for (int round = 0; round < 120; round++) {
                Case test = randomCase(random, 3);
                long[] expected = LongStream.range(0, ROWS)
                        .filter(row -> Boolean.TRUE.equals(test.truth().apply(DATA.get((int) row))))
                        .toArray();
                assertThat(index.count(test.filter())).as("round %d", round).isEqualTo(expected.length);
                assertThat(Arrays.mismatch(index.rowIds(test.filter()).toArray(), expected))
                        .as("round %d", round)
                        .isEqualTo(-1);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("layouts")
    void everyValueComesBackWhetherRowsAreDenseOrSparse(IndexOptions options) {
        try (Index index = Tables.of(SCHEMA, options, DATA)) {
            assertThat(Tables.read(index.select(Filter.all()))
                            .equals(DATA.stream().map(Arrays::asList).toList()))
                    .isTrue();
            List<Integer> sparse =
                    IntStream.range(0, ROWS / 997).map(i -> i * 997).boxed().toList();
            assertThat(Tables.read(index.select(column("rowid").in(sparse))))
                    .isEqualTo(sparse.stream()
                            .map(row -> Arrays.asList(DATA.get(row)))
                            .toList());
        }
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "3, 0", "5, 65534", "70000, 1", "10, 149995", "10, 150000"})
    void limitAndOffsetCutTheSameRowsAsAList(long limit, long offset) {
        try (Index index = Tables.of(SCHEMA, IndexOptions.defaults().withSegmentRows(100_000), DATA)) {
            List<List<Object>> rows = Tables.read(index.query("SELECT rowid LIMIT ? OFFSET ?", limit, offset));
            assertThat(rows)
                    .isEqualTo(LongStream.range(0, ROWS)
                            .skip(offset)
                            .limit(limit)
                            .mapToObj(List::of)
                            .toList());
        }
    }

    @Test
    void manyThreadsGetTheAnswersOfOne() throws Exception {
        SplittableRandom random = new SplittableRandom(7);
        List<Filter> filters =
                Stream.generate(() -> randomCase(random, 2).filter()).limit(40).toList();
        try (Index index = Tables.of(SCHEMA, IndexOptions.defaults(), DATA);
                ExecutorService pool = Executors.newFixedThreadPool(6)) {
            List<Long> expected =
                    filters.stream().map(index.withThreads(1)::count).toList();
            Callable<List<Long>> all = () -> filters.stream().map(index::count).toList();
            for (Future<List<Long>> answers : pool.invokeAll(Collections.nCopies(12, all))) {
                assertThat(answers.get()).isEqualTo(expected);
            }
        }
    }

    @Test
    void infoCountsDistinctValuesAndNulls() {
        try (Index index = Tables.of(SCHEMA, IndexOptions.defaults().withSegmentRows(70_001), DATA)) {
            IndexInfo info = index.info();
            assertThat(info.segments()).isEqualTo(3);
            for (int i = 0; i < SCHEMA.columns().size(); i++) {
                int position = i;
                List<Object> values = DATA.stream()
                        .map(row -> row[position])
                        .filter(Objects::nonNull)
                        .toList();
                assertThat(info.columns().get(i).distinctValues())
                        .isEqualTo(Set.copyOf(values).size());
                assertThat(info.columns().get(i).nulls()).isEqualTo(ROWS - values.size());
            }
        }
    }

    private static Case randomCase(SplittableRandom random, int depth) {
        int shape = depth == 0 ? 0 : random.nextInt(4);
        if (shape == 0) {
            return random.nextInt(4) == 0 ? textLeaf(random) : numberLeaf(random);
        }
        Case left = randomCase(random, depth - 1);
        if (shape == 1) {
            return new Case(Filter.not(left.filter()), left.truth().andThen(truth -> truth == null ? null : !truth));
        }
        Case right = randomCase(random, depth - 1);
        Boolean decisive = (shape == 3);
        return new Case(
                decisive ? left.filter().or(right.filter()) : left.filter().and(right.filter()), row -> {
                    Boolean first = left.truth().apply(row);
                    Boolean second = right.truth().apply(row);
                    if (decisive.equals(first) || decisive.equals(second)) {
                        return decisive;
                    }
                    return (first == null || second == null) ? null : !decisive;
                });
    }

    private static Case numberLeaf(SplittableRandom random) {
        int position = random.nextInt(NUMBERS.size());
        Term field = column(NUMBERS.get(position));
        LongSupplier near = () ->
                DATA.get(random.nextInt(ROWS))[position] instanceof Long value ? value + random.nextInt(-1, 2) : 0;
        long bound = near.getAsLong();
        long other = near.getAsLong();
        Set<Long> listed = LongStream.generate(near)
                .limit(random.nextBoolean() ? 3 : 400)
                .boxed()
                .collect(Collectors.toSet());
        return switch (random.nextInt(7)) {
            case 0 -> leaf(field.eq(bound), position, value -> (long) value == bound);
            case 1 -> leaf(field.ne(bound), position, value -> (long) value != bound);
            case 2 -> leaf(field.lt(bound), position, value -> (long) value < bound);
            case 3 -> leaf(field.gt(bound), position, value -> (long) value > bound);
            case 4 ->
                leaf(field.between(bound, other), position, value -> (long) value >= bound && (long) value <= other);
            case 5 -> leaf(field.in(listed), position, listed::contains);
            default -> new Case(field.isNull(), row -> row[position] == null);
        };
    }

    private static Case textLeaf(SplittableRandom random) {
        int position = NUMBERS.size();
        Term field = column("text");
        String text = word(random);
        String digit = Integer.toString(random.nextInt(10));
        return switch (random.nextInt(5)) {
            case 0 -> leaf(field.eq(text), position, text::equals);
            case 1 -> leaf(field.le(text), position, value -> ((String) value).compareTo(text) <= 0);
            case 2 -> leaf(field.startsWith(text), position, value -> ((String) value).startsWith(text));
            case 3 -> leaf(field.like("%" + digit), position, value -> ((String) value).endsWith(digit));
            default ->
                leaf(field.in(text, "w1", "absent"), position, value -> value.equals(text) || value.equals("w1"));
        };
    }

    private static Case leaf(Filter filter, int position, Function<Object, Boolean> test) {
        return new Case(filter, row -> row[position] == null ? null : test.apply(row[position]));
    }

    private static String word(SplittableRandom random) {
        return "w" + (int) Math.pow(900, random.nextDouble());
    }

    private static Schema schema() {
        Schema.Builder schema = Schema.builder();
        NUMBERS.forEach(schema::bigint);
        return schema.varchar("text").build();
    }

    private static List<Object[]> data() {
        SplittableRandom random = new SplittableRandom(1);
        List<Object[]> rows = new ArrayList<>();
        for (long row = 0; row < ROWS; row++) {
            long wide = row == 5 ? Long.MIN_VALUE : row == 6 ? Long.MAX_VALUE : random.nextLong();
            rows.add(new Object[] {
                random.nextInt(10) == 0 ? null : random.nextLong(-3, 9),
                wide,
                row / 3 - 1000,
                random.nextInt(3000) == 0 ? random.nextLong(1 << 11) : random.nextLong(200),
                (long) Math.pow(7, random.nextInt(20)),
                random.nextLong(-500, 500) * 250 + 7,
                row < 80_000 || random.nextBoolean() ? null : random.nextLong(1 << 18),
                random.nextInt(50) == 0 ? null : word(random)
            });
        }
        return rows;
    }
}
