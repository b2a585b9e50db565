package io.bitgrove.datasets.internal.parquet;

import dev.hardwood.metadata.PhysicalType;
import dev.hardwood.reader.ColumnReader;
import dev.hardwood.reader.LayerKind;
import dev.hardwood.reader.Validity;
import io.bitgrove.datasets.internal.table.RowCollector;
import io.bitgrove.datasets.internal.table.RowFault;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Goes through the rows of one leaf column, which is in at most one list. */
final class LeafCursor implements AutoCloseable {
    private final ColumnReader reader;
    private final PhysicalType type;
    private final int field;

    private Validity present = Validity.NO_NULLS;
    private long row;
    private int records;
    private int record = -1;

    /** The place of the current value in the batch. */
    private int at;

    LeafCursor(ColumnReader reader, int field, long rowsBefore) {
        row = rowsBefore;
        this.reader = reader;
        this.field = field;
        type = reader.getColumnSchema().type();
    }

    /** Moves to the next row, if there is one. */
    boolean next() {
        for (record++; record >= records; record = 0) {
            if (!reader.nextBatch()) {
                return false;
            }
            records = reader.getRecordCount();
            present = reader.getLeafValidity();
        }
        at = record;
        row++;
        return true;
    }

    boolean isNull() {
        return present.isNull(at);
    }

    boolean isBinary() {
        return type == PhysicalType.BYTE_ARRAY || type == PhysicalType.FIXED_LEN_BYTE_ARRAY;
    }

    /** About how many bytes the value takes. */
    int weight() {
        return type == PhysicalType.BYTE_ARRAY ? length() : Long.BYTES;
    }

    long integer() {
        return switch (type) {
            case BOOLEAN -> reader.getBooleans()[at] ? 1 : 0;
            case INT32 -> reader.getInts()[at];
            default -> reader.getLongs()[at];
        };
    }

    double real() {
        return type == PhysicalType.FLOAT ? reader.getFloats()[at] : reader.getDoubles()[at];
    }

    BigInteger unscaled() {
        return isBinary() ? new BigInteger(reader.getBinaryValues(), start(), length()) : BigInteger.valueOf(integer());
    }

    ByteBuffer bytes() {
        return ByteBuffer.wrap(reader.getBinaryValues(), start(), length());
    }

    void giveText(RowCollector collector, int field) {
        if (reader.getColumnSchema().logicalType() == null) {
            requireText();
        }
        collector.text(field, reader.getBinaryValues(), start(), length());
    }

    /** The current row's list; null if it, or a struct around it, is null. */
    @Nullable
    List<@Nullable String> texts() {
        int layer = 0;
        while (reader.getLayerValidity(layer).isNotNull(record) && reader.getLayerKind(layer) == LayerKind.STRUCT) {
            layer++;
        }
        if (reader.getLayerValidity(layer).isNull(record)) {
            return null;
        }
        int[] offsets = reader.getLayerOffsets(layer);
        List<@Nullable String> texts = new ArrayList<>();
        for (at = offsets[record]; at < offsets[record + 1]; at++) {
            texts.add(isNull() ? null : requireText());
        }
        return texts;
    }

    @Override
    public void close() {
        reader.close();
    }

    /** Old writers do not mark their text as such, so plain bytes are taken for text as long as they are. */
    private String requireText() {
        try {
            return StandardCharsets.UTF_8.newDecoder().decode(bytes()).toString();
        } catch (CharacterCodingException _) {
            throw new RowFault(
                    row,
                    field,
                    "the value is binary, not UTF-8 text, which is not supported; leave the column out with --exclude");
        }
    }

    private int start() {
        return reader.getBinaryOffsets()[at];
    }

    private int length() {
        return reader.getBinaryOffsets()[at + 1] - start();
    }
}
