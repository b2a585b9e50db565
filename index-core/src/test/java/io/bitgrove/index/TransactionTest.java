package io.bitgrove.index;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TransactionTest {
    private static final Schema SCHEMA = Schema.builder()
            .varchar("sku")
            .decimal("price", 5, 2)
            .float64("weight")
            .date("day")
            .bool("sold")
            .tags("tags")
            .build();

    private final Index index = Tables.of(
            SCHEMA,
            IndexOptions.defaults().withKey("sku"),
            List.of(new Object[] {"a", 1, 1, null, true, null}, new Object[] {"b", 2, 2, null, false, null}));

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        INSERT INTO t (sku) VALUES ('c'), ('a')       | column 36: duplicate key: "sku" is 'a' in the row with rowid 0 already
        INSERT INTO t (sku) VALUES ('c'), ('c')       | column 36: duplicate key: "sku" is 'c' in two of these rows
        UPDATE t SET sku = 'z'                        | duplicate key: "sku" is 'z' in every row that this would update
        UPDATE t SET sku = 'b' WHERE price = 1        | duplicate key: "sku" is 'b' in the row with rowid 1 already
        UPDATE t SET sku = NULL                       | the key "sku" cannot be null
        INSERT INTO t (price) VALUES (1)              | the key "sku" needs a value
        INSERT INTO t VALUES ('c', 1)                 | this row has 2 values for 6 columns
        UPDATE t SET price = 1.005                    | column 22: 1.005 does not fit the decimal(5,2) column "price": it has more than 2 digits
        UPDATE t SET price = 1000                     | it is too large
        UPDATE t SET price = 'cheap'                  | it is not a number
        UPDATE t SET weight = 1e999                   | it is too large
        UPDATE t SET sku = 00501                      | it is not text, which goes in single quotes
        UPDATE t SET day = '2024-01-31 08:00'         | it has a time of day
        UPDATE t SET day = '2024-01-31 0:0:0.0000001' | it is finer than a microsecond
        UPDATE t SET day = '31/01/2024'               | it is not a date such as '2024-01-31'
        UPDATE t SET sold = 2                         | it is neither TRUE nor FALSE
        UPDATE t SET tags = 'a,b'                     | it is not a list such as ['new', 'sale']
        UPDATE t SET tags = ['a', NULL]               | it has a tag that is null, empty or not a String
        UPDATE t SET price = sum(price)               | an aggregate cannot stand here
        UPDATE t SET price = 1, PRICE = 2             | column "PRICE" is named twice
        UPDATE t SET rowid = 7                        | rowid cannot be set
        UPDATE t SET prize = 7                        | did you mean "price"?
        DELETE FROM t WHRE sold                       | did you mean WHERE?
        DELETE FROM t LIMIT 1                         | expected the end of the statement
        DELETE FROM t; DELETE FROM t                  | only one statement can be run here
        SELECT * FROM t                               | run a SELECT as a query
        """)
    void aRefusedStatementChangesNothingAndTheTransactionCarriesOn(String sql, String message) {
        List<List<Object>> before = Tables.read(index.query("SELECT *"));
        try (Transaction transaction = index.begin()) {
            assertThatThrownBy(() -> transaction.execute(sql))
                    .isInstanceOf(BitgroveException.class)
                    .hasMessageContaining(message);
            transaction.commit();
        }
        assertThat(Tables.read(index.query("SELECT *"))).isEqualTo(before);
    }

    @Test
    void aParameterIsAValueAndNeverSql() {
        String hostile = "'); DELETE FROM t; --";
        commit(transaction -> transaction.execute("INSERT INTO t (sku, tags) VALUES (?, ?)", hostile, List.of("x")));
        assertThat(Tables.read(index.query("SELECT sku WHERE tags = 'x'"))).containsExactly(List.of(hostile));
        assertThat(index.rowCount()).isEqualTo(3);
    }

    @Test
    void theIdOfADeletedRowIsNeverGivenAgain() {
        commit(transaction -> transaction.delete(Filter.all()));
        index.compact();
        assertThat(index.info().segments()).isZero();
        commit(transaction ->
                assertThat(transaction.insert("a", 1, 1, null, null, null)).isEqualTo(2));
    }

    @Test
    void compactingReturnsTheNumberOfChangesMerged() {
        commit(transaction -> {
            transaction.deleteByKey("a");
            transaction.upsert("b", 3, 3, null, null, null);
            transaction.insert("c", 4, 4, null, null, null);
        });
        assertThat(index.compact()).isEqualTo(3);
        assertThat(index.compact(Duration.ZERO)).isZero();
    }

    @Test
    void rowsCanBeChangedWhileTheyAreRead() {
        commit(transaction -> transaction.rowIds(Filter.all()).forEach(id -> {
            transaction.deleteByRowId(id);
            transaction.insert("new " + id, 1, 1, null, null, null);
            assertThat(transaction.rowCount()).isEqualTo(2);
        }));
        assertThat(index.rowIds(Filter.all())).containsExactly(2L, 3L);
    }

    @Test
    void anEndedTransactionAndItsResultsRefuseWork() {
        Transaction transaction = index.begin();
        Rows rows = transaction.select(Filter.all());
        transaction.commit();
        assertThatThrownBy(rows::next).hasMessageContaining("this transaction has ended");
        assertThatThrownBy(() -> transaction.deleteByRowId(0)).hasMessageContaining("this transaction has ended");
    }

    @Test
    void aSecondWriterIsToldThatItHasWaitedInVain() {
        try (Transaction _ = index.begin()) {
            assertThatThrownBy(() -> index.begin(Duration.ofMillis(20)))
                    .isInstanceOf(WriteTimeoutException.class)
                    .hasMessageContaining("another writer is still at work after 0.02 s");
        }
        commit(transaction -> assertThat(transaction.deleteByKey("a")).isTrue());
    }

    @Test
    void withoutAKeyRowsCannotBeFoundByOne() {
        try (Transaction transaction = Tables.ofColumn(ColumnType.BIGINT, 1).begin()) {
            assertThatThrownBy(() -> transaction.upsert(1)).hasMessageContaining("the index has no key");
        }
    }

    @Test
    void theTwoZerosAreOneKey() {
        Index zeros = Tables.of(
                Schema.builder().float64("x").build(),
                IndexOptions.defaults().withKey("x"),
                List.<Object[]>of(new Object[] {-0.0}));
        try (Transaction transaction = zeros.begin()) {
            assertThatThrownBy(() -> transaction.insert(0.0)).hasMessageContaining("duplicate key");
        }
    }

    @Test
    void pendingChangesAndSmallSegmentsStayBounded() {
        Index growing = Tables.ofColumn(ColumnType.BIGINT, 0);
        for (int round = 1; round <= 100; round++) {
            try (Transaction transaction = growing.begin()) {
                LongStream.range(0, round % 3 == 0 ? 5000 : 1500).forEach(transaction::insert);
                transaction.commit();
            }
            assertThat(growing.info().pendingChanges()).isLessThanOrEqualTo(Math.max(4096, growing.rowCount() / 50));
            assertThat(growing.info().segments()).isLessThan(8);
        }
        assertThat(growing.count(Term.column("x").eq(1499))).isEqualTo(100);
    }

    @Test
    void aStatementOfMoreRowsThanFitInMemoryIsMergedAsItGoes() {
        Index large = Tables.ofColumn(
                ColumnType.BIGINT, LongStream.range(0, 1_300_000).boxed().toArray());
        try (Transaction transaction = large.begin()) {
            assertThat(transaction.execute("UPDATE t SET x = 7 WHERE x >= 10")).isEqualTo(1_299_990);
            transaction.commit();
        }
        assertThat(large.count(Term.column("x").eq(7))).isEqualTo(1_299_991);
        assertThat(large.info().pendingChanges()).isZero();
    }

    @Test
    void valuesThatOutgrowANamedIndexDoNotStopWrites() {
        Index ranged = Tables.of(
                Schema.builder().bigint("x").build(), IndexOptions.defaults().withIndex(IndexKind.RANGE), List.of());
        try (Transaction transaction = ranged.begin()) {
            LongStream.range(0, 10_000).forEach(transaction::insert);
            transaction.commit();
        }
        assertThat(ranged.count(Term.column("x").lt(77))).isEqualTo(77);
        assertThat(ranged.info().columns().getFirst().indexes()).containsExactly("sliced");
    }

    private void commit(Consumer<Transaction> changes) {
        try (Transaction transaction = index.begin()) {
            changes.accept(transaction);
            transaction.commit();
        }
    }
}
