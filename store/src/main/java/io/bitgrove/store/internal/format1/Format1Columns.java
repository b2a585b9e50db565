package io.bitgrove.store.internal.format1;

import io.bitgrove.index.ColumnLayout;
import io.bitgrove.index.ColumnType;
import io.bitgrove.index.IndexKind;
import io.bitgrove.index.Schema;
import io.bitgrove.index.internal.build.ColumnIds;
import io.bitgrove.index.internal.build.TableSettings;
import io.bitgrove.index.internal.bytes.ByteReader;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Reads how format 1 describes columns. It stores no ids and no layouts: a column's id is its position, and its layout
 * is {@code auto}. The settings at the start of its manifests are, in varints and texts:
 *
 * <pre>
 * most rows in a segment, at least 1
 * the key's column, from 1; 0 if there is none
 * column count; for each: name, type, codec, index kind, all as the command line spells them
 * </pre>
 */
public final class Format1Columns {
    private Format1Columns() {}

    /** Whether format 1 wrote a manifest. Those of later formats start with a zero. */
    public static boolean wrote(byte[] manifest) {
        return manifest[0] != 0;
    }

    public static TableSettings readSettings(ByteReader in) {
        int segmentRows = in.readVarInt();
        int key = in.readVarInt() - 1;
        Schema.Builder schema = Schema.builder();
        List<TableSettings.OfColumn> columns = new ArrayList<>();
        for (int remaining = in.readVarInt(); remaining > 0; remaining--) {
            schema.column(in.readString(), ColumnType.parse(in.readString()));
            columns.add(
                    new TableSettings.OfColumn(in.readString(), IndexKind.parse(in.readString()), ColumnLayout.AUTO));
        }
        return new TableSettings(schema.build(), segmentRows, key, columns, ColumnIds.ofPositions(columns.size()));
    }

    /** The ids that a segment's header would list after its {@code count} columns, where format 1 ends it. */
    public static int[] idsInHeader(int count) {
        return IntStream.range(0, count).toArray();
    }
}
