package io.bitgrove.index.internal.update;

import static java.util.Objects.requireNonNull;

import io.bitgrove.index.Schema;
import io.bitgrove.index.internal.build.EncodedColumn;
import io.bitgrove.index.internal.build.SpaceBudget;
import io.bitgrove.index.internal.build.TableSettings;
import io.bitgrove.index.internal.bytes.AscendingKeys;
import io.bitgrove.index.internal.parallel.Tasks;
import io.bitgrove.index.internal.segment.ColumnHeader;
import io.bitgrove.index.internal.segment.EncodedSegment;
import io.bitgrove.index.internal.segment.Part;
import io.bitgrove.index.internal.segment.Segment;
import io.bitgrove.index.internal.segment.SegmentHeader;
import io.bitgrove.index.internal.segment.Table;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A segment with its pending changes or, with no segment, some inserted rows. */
final class Piece {
    private final @Nullable Segment segment;
    private final Changes changes;
    private final int rows;
    private long textBytes = -1;

    Piece(@Nullable Segment segment, Changes changes) {
        this.segment = segment;
        this.changes = changes;
        int left = changes.withoutGone().size();
        rows = segment == null ? left : segment.rowCount() - (changes.size() - left);
    }

    @Nullable
    Segment segment() {
        return segment;
    }

    Changes changes() {
        return changes;
    }

    /** The number of rows that the changes leave. */
    int rows() {
        return rows;
    }

    /** Whether some column of its segment has format 1. */
    boolean isOutdated() {
        return segment != null
                && IntStream.range(0, segment.schema().columns().size())
                        .anyMatch(column -> segment.column(column).header().isFormat1());
    }

    EditedRows remaining() {
        return segment == null ? EditedRows.inserted(changes.withoutGone()) : EditedRows.remaining(segment, changes);
    }

    /** About the memory that its values take while they are rebuilt. This loads its dictionaries. */
    long bytes(Schema schema) {
        if (textBytes < 0) {
            textBytes = changes.weight().bytes();
            for (int i = 0; segment != null && i < schema.columns().size(); i++) {
                textBytes += TextCutter.bytesOf(segment.column(i));
            }
        }
        return textBytes + (long) rows * schema.columns().size() * Integer.BYTES;
    }

    /** Encodes the rows of some neighbours as one segment or, if their texts have grown past so many bytes, as more. */
    static void rebuild(
            List<Piece> pieces, TableSettings settings, long mostBytes, int threads, Consumer<EncodedSegment> sink) {
        Piece first = pieces.getFirst();
        List<EditedRows> rows = pieces.stream().map(Piece::remaining).toList();
        if (pieces.size() > 1) {
            sink.accept(encode(rows, null, Changes.NONE, settings, threads));
            return;
        }
        for (EditedRows run : TextCutter.cut(rows.getFirst(), first.changes, settings.schema(), mostBytes)) {
            boolean sameRows = first.segment != null && run.changes().size() == first.segment.rowCount();
            sink.accept(encode(List.of(run), sameRows ? first.segment : null, first.changes, settings, threads));
        }
    }

    /** If an origin has the same rows, each of its columns that the changes do not touch is kept as it is, unless it has format 1. */
    private static EncodedSegment encode(
            List<EditedRows> rows, @Nullable Segment origin, Changes changes, TableSettings settings, int threads) {
        @Nullable EncodedColumn[] built = new EncodedColumn[settings.columnCount()];
        Tasks.forEach(built.length, threads, column -> {
            if (origin == null
                    || origin.column(column).header().isFormat1()
                    || Stream.of(changes.edits()).anyMatch(edit -> edit.indexOf(column) >= 0)) {
                EncodedColumn encoded = EditedRows.encode(
                        rows, settings, column, settings.columns().get(column));
                built[column] = origin == null
                        ? encoded
                        : SpaceBudget.asBefore(settings, column, encoded, origin.column(column));
            }
        });
        if (Stream.of(built).allMatch(Objects::nonNull)) {
            int rowCount =
                    rows.stream().mapToInt(piece -> piece.changes().size()).sum();
            SpaceBudget.apply(settings, rowCount, List.of(built)).toArray(built);
        }
        ColumnHeader[] headers = new ColumnHeader[built.length];
        SortedMap<Integer, Map<Part, byte[]>> parts = new TreeMap<>();
        for (int column = 0; column < built.length; column++) {
            EncodedColumn encoded = built[column];
            headers[column] =
                    encoded == null ? requireNonNull(origin).column(column).header() : encoded.header();
            if (encoded != null) {
                parts.put(column, encoded.parts());
            }
        }
        if (origin != null) {
            return new EncodedSegment(new SegmentHeader(origin.span(), List.of(headers)), parts, origin);
        }
        long[] ids = rows.stream()
                .flatMapToLong(piece -> Arrays.stream(piece.changes().ids()))
                .toArray();
        SegmentHeader.Span span = SegmentHeader.Span.of(ids);
        parts.put(Table.ROW_ID, span.hasGaps() ? Map.of(Part.DICTIONARY, AscendingKeys.encode(ids)) : Map.of());
        return new EncodedSegment(new SegmentHeader(span, List.of(headers)), parts, null);
    }
}
