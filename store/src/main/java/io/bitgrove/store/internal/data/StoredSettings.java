package io.bitgrove.store.internal.data;

import io.bitgrove.index.ColumnLayout;
import io.bitgrove.index.ColumnType;
import io.bitgrove.index.IndexKind;
import io.bitgrove.index.Schema;
import io.bitgrove.index.StoreException;
import io.bitgrove.index.internal.build.ColumnIds;
import io.bitgrove.index.internal.build.TableSettings;
import io.bitgrove.index.internal.build.TableSettings.OfColumn;
import io.bitgrove.index.internal.bytes.ByteReader;
import io.bitgrove.index.internal.bytes.ByteWriter;
import io.bitgrove.index.internal.text.Names;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A table's settings, as a {@link Manifest} starts with them. Numbers are varints, and texts a length and UTF-8.
 *
 * <pre>
 * 0, which no manifest of format 1 starts with
 * most rows in a segment
 * the id of the key's column, plus 1; 0 if there is none
 * the id for the next column
 * column count; for each: id, name, type, option count; for each option: name, value
 * </pre>
 *
 * Types and values are spelt as on the command line. An option that is {@code auto} is left out. Options have names so
 * that a later release can add one: this release then refuses only the indexes that use it.
 */
final class StoredSettings {
    private static final String CODEC = "codec";
    private static final String INDEX = "index";
    private static final String LAYOUT = "layout";
    private static final String AUTO = "auto";

    private StoredSettings() {}

    static void write(TableSettings settings, ByteWriter out) {
        ColumnIds ids = settings.ids();
        out.writeVarLong(0);
        out.writeVarLong(settings.segmentRows());
        out.writeVarLong(settings.key() == TableSettings.NO_KEY ? 0 : ids.idAt(settings.key()) + 1);
        out.writeVarLong(ids.next());
        out.writeVarLong(settings.columnCount());
        for (int position = 0; position < settings.columnCount(); position++) {
            out.writeVarLong(ids.idAt(position));
            out.writeString(settings.column(position).name());
            out.writeString(settings.column(position).type().toString());
            writeOptions(settings.columns().get(position), out);
        }
    }

    /** {@code folder} is what messages call the index. */
    static TableSettings read(Path folder, ByteReader in) {
        in.readByte();
        int segmentRows = in.readVarInt();
        int keyIdPlusOne = in.readVarInt();
        int nextId = in.readVarInt();
        IntStream.Builder listed = IntStream.builder();
        Schema.Builder schema = Schema.builder();
        List<OfColumn> columns = new ArrayList<>();
        for (int remaining = in.readVarInt(); remaining > 0; remaining--) {
            listed.add(in.readVarInt());
            String name = in.readString();
            schema.column(name, ColumnType.parse(in.readString()));
            columns.add(readOptions(folder, name, in));
        }
        ColumnIds ids = new ColumnIds(listed.build().toArray(), nextId);
        int key = keyIdPlusOne == 0 ? TableSettings.NO_KEY : positionOfKey(ids, keyIdPlusOne - 1);
        return new TableSettings(schema.build(), segmentRows, key, columns, ids);
    }

    private static int positionOfKey(ColumnIds ids, int id) {
        int position = ids.positionOf(id);
        if (position == ColumnIds.NO_POSITION) {
            throw new IllegalArgumentException("no column has the key's id, " + id);
        }
        return position;
    }

    private static void writeOptions(OfColumn column, ByteWriter out) {
        Map<String, String> options = new LinkedHashMap<>();
        options.put(CODEC, column.codec());
        options.put(INDEX, column.index().toString());
        options.put(LAYOUT, column.layout().toString());
        options.values().removeIf(AUTO::equals);
        out.writeVarLong(options.size());
        options.forEach((name, value) -> {
            out.writeString(name);
            out.writeString(value);
        });
    }

    private static OfColumn readOptions(Path folder, String column, ByteReader in) {
        String codec = OfColumn.AUTO.codec();
        IndexKind index = OfColumn.AUTO.index();
        ColumnLayout layout = OfColumn.AUTO.layout();
        for (int remaining = in.readVarInt(); remaining > 0; remaining--) {
            String name = in.readString();
            String value = in.readString();
            switch (name) {
                case CODEC -> codec = value;
                case INDEX -> index = IndexKind.parse(value);
                case LAYOUT -> layout = ColumnLayout.parse(value);
                default ->
                    throw new StoreException(
                            folder,
                            "column " + Names.quote(column) + " has the option " + Names.quote(name)
                                    + ", which this release does not know; upgrade Bitgrove");
            }
        }
        return new OfColumn(codec, index, layout);
    }
}
