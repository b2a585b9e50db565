package io.bitgrove.store;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bitgrove.index.ColumnType;
import io.bitgrove.index.IndexOptions;
import io.bitgrove.index.Schema;
import io.bitgrove.index.internal.build.ColumnIds;
import io.bitgrove.index.internal.build.TableSettings;
import io.bitgrove.index.internal.update.Changes;
import io.bitgrove.index.internal.update.Edit;
import io.bitgrove.store.internal.data.LogRecord;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;

class LogRecordTest {
    /** What lies between the tags of a stored set. */
    private static final String BETWEEN = "\377";

    @Test
    void aTagSetThatNoWriterStoresIsRefused() {
        for (String set : List.of("a,a", "b,a", ",,,", "a,", "a|b")) {
            assertRefused(ColumnType.tags("|"), latin1(set.replace(",", BETWEEN)));
        }
    }

    @Test
    void textThatIsNotUtf8IsRefused() {
        assertRefused(ColumnType.VARCHAR, latin1("café"));
        assertRefused(ColumnType.TAGS, latin1("café"));
    }

    @Test
    void aKeyThatNoValueHasIsRefused() {
        assertRefused(ColumnType.BOOLEAN, 2L);
        assertRefused(ColumnType.decimal(3, 1), 1000L);
        assertRefused(ColumnType.DOUBLE, Long.MAX_VALUE);
        assertRefused(ColumnType.DATE, LocalDate.of(10_000, 1, 1).toEpochDay());
        assertRefused(ColumnType.TIMESTAMP, Long.MIN_VALUE);
    }

    @Test
    void valuesAtTheEdgeOfTheirTypeAreKept() {
        assertKept(ColumnType.TAGS, latin1(""));
        assertKept(ColumnType.TAGS, latin1(" a" + BETWEEN + "a|b"));
        assertKept(ColumnType.VARCHAR, "\uFFFD".getBytes(StandardCharsets.UTF_8));
        assertKept(ColumnType.decimal(3, 1), -999L);
        assertKept(ColumnType.DOUBLE, Double.doubleToLongBits(Double.NaN));
        assertKept(ColumnType.DATE, LocalDate.of(9999, 12, 31).toEpochDay());
    }

    private static void assertRefused(ColumnType type, Object stored) {
        assertThatThrownBy(() -> readBack(type, stored)).hasMessage("a value is no " + type);
    }

    private static void assertKept(ColumnType type, Object stored) {
        assertThat(readBack(type, stored)).isEqualTo(stored);
    }

    private static Object readBack(ColumnType type, Object stored) {
        Edit edit = Edit.of(new int[] {0}, new Object[] {stored});
        byte[] record = LogRecord.encode(new Changes(new long[] {0}, new Edit[] {edit}), ColumnIds.ofPositions(1));
        TableSettings settings =
                TableSettings.of(Schema.builder().column("c", type).build(), IndexOptions.defaults());
        return LogRecord.decode(record, settings).edits()[0].value(0);
    }

    private static byte[] latin1(String bytes) {
        return bytes.getBytes(ISO_8859_1);
    }
}
