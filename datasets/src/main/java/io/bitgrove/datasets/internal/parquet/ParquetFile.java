package io.bitgrove.datasets.internal.parquet;

import dev.hardwood.HardwoodContext;
import dev.hardwood.metadata.CompressionCodec;
import dev.hardwood.metadata.FileMetaData;
import dev.hardwood.metadata.RowGroup;
import dev.hardwood.reader.ColumnReader;
import dev.hardwood.reader.ColumnReaders;
import dev.hardwood.reader.ParquetFileReader;
import dev.hardwood.reader.RowGroupPredicate;
import dev.hardwood.schema.ColumnProjection;
import dev.hardwood.schema.FileSchema;
import io.bitgrove.datasets.internal.input.FileFaults;
import io.bitgrove.datasets.internal.input.Input;
import io.bitgrove.datasets.internal.table.FieldNames;
import io.bitgrove.datasets.internal.table.Pass;
import io.bitgrove.datasets.internal.table.RowCollector;
import io.bitgrove.datasets.internal.table.RowFault;
import io.bitgrove.datasets.internal.table.TableFile;
import io.bitgrove.index.ColumnType;
import io.bitgrove.index.DataException;
import io.bitgrove.index.internal.text.Names;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A Parquet file. Its columns have the types that it states. */
public final class ParquetFile implements TableFile {
    private static final Map<CompressionCodec, String> CODECS = Map.of(
            CompressionCodec.UNCOMPRESSED, "uncompressed",
            CompressionCodec.SNAPPY, "Snappy",
            CompressionCodec.GZIP, "gzip",
            CompressionCodec.ZSTD, "Zstd",
            CompressionCodec.LZ4, "LZ4",
            CompressionCodec.LZ4_RAW, "LZ4");

    /** About how many bytes of values make a batch. */
    private static final long BATCH_BYTES = 1 << 20;

    private static final int MOST_BATCH_ROWS = 8192;

    /** Decoded, short texts take several times their bytes. */
    private static final long RANGE_BYTES =
            Math.min(64 << 20, Runtime.getRuntime().maxMemory() / 32);

    private final Input input;
    private final MappedBytes bytes;
    private final List<Field> fields;
    private final List<String> names;
    private final List<String> codecs;
    private final long rows;
    private final List<RowGroupRange> ranges;
    private final int batchRows;
    private final boolean hasPlainPaths;

    public ParquetFile(Input input, Consumer<String> notices) throws IOException {
        this.input = input;
        bytes = new MappedBytes(input.name(), input.map());
        FileMetaData footer;
        try (HardwoodContext context = HardwoodContext.create(1);
                ParquetFileReader reader = ParquetFileReader.open(bytes, context)) {
            footer = reader.getFileMetaData();
            fields = Field.allOf(reader.getFileSchema().getRootNode());
            codecs = codecsOf(footer);
            ranges = RowGroupRange.cut(footer.rowGroups(), RANGE_BYTES);
            hasPlainPaths = hasPlainPaths(reader.getFileSchema());
        } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError failure) {
            throw damaged(failure);
        }
        if (fields.size() > FieldNames.MAX_COLUMNS) {
            throw new DataException(name() + ": there are more than " + FieldNames.MAX_COLUMNS + " columns");
        }
        names = FieldNames.of(fields.stream().map(Field::name).toList(), notices);
        // Some writers leave the footer's own total at 0.
        rows = footer.rowGroups().stream().mapToLong(RowGroup::numRows).sum();
        long rowBytes =
                footer.rowGroups().stream().mapToLong(RowGroup::totalByteSize).sum() / Math.max(rows, 1);
        batchRows = Math.clamp(
                BATCH_BYTES / Math.max(1, Math.max(rowBytes, (long) Long.BYTES * fields.size())), 1, MOST_BATCH_ROWS);
    }

    /** Whether a file that starts so, as Latin-1, is Parquet: a CSV header may start with the same four letters. */
    public static boolean startsWith(String start) {
        return start.matches("(?s)PAR[1E][\\x00-\\x08\\x0E-\\x1F].*") || start.matches("(?s)PAR[1E].*\\x00.*");
    }

    @Override
    public String name() {
        return input.name();
    }

    @Override
    public long size() {
        return input.size();
    }

    @Override
    public List<String> names() {
        return names;
    }

    @Override
    public String describe() {
        return Stream.of(List.of("Parquet"), codecs, List.of(input.compression()))
                .flatMap(List::stream)
                .filter(word -> !word.isEmpty())
                .collect(Collectors.joining(", "));
    }

    @Override
    public String rowName(long number) {
        return "row " + number;
    }

    @Override
    public @Nullable ColumnType typeOf(int field) {
        return switch (fields.get(field)) {
            case Field.Single single -> single.decoding().type();
            case Field.Tags _ -> ColumnType.TAGS;
            case Field.Unsupported _ -> null;
        };
    }

    @Override
    public @Nullable String whyUnreadable(int field) {
        return fields.get(field) instanceof Field.Unsupported unsupported ? unsupported.reason() : null;
    }

    @Override
    public void read(Pass pass) {
        long done = 0;
        for (int i = 0; i < ranges.size() && pass.wantsMore(positionAfter(done)); i++) {
            RowGroupRange range = ranges.get(i);
            long rangeStart = done;
            try (Reading reading = guarded(() -> new Reading(pass, range, rangeStart))) {
                while (done < rangeStart + range.rows() && pass.wantsMore(positionAfter(done))) {
                    RowCollector batch = pass.open();
                    long first = done;
                    done += guarded(() -> reading.fill(batch, first));
                    pass.deliver(batch, 0, positionAfter(done));
                }
            }
        }
    }

    /** About where in the file the rows after this many start. */
    private long positionAfter(long done) {
        return (long) ((double) done / rows * size());
    }

    private static boolean hasPlainPaths(FileSchema schema) {
        Set<List<String>> seen = new HashSet<>();
        return schema.getColumns().stream()
                .map(column -> column.fieldPath().elements())
                .allMatch(path ->
                        seen.add(path) && path.stream().allMatch(name -> !name.isBlank() && !name.contains(".")));
    }

    private List<String> codecsOf(FileMetaData footer) {
        return footer.rowGroups().stream()
                .flatMap(group -> group.columns().stream())
                .map(chunk -> chunk.metaData().codec())
                .distinct()
                .map(codec -> Optional.ofNullable(CODECS.get(codec))
                        .orElseThrow(() -> new DataException(name() + ": it is compressed with " + codec
                                + ", which is not supported; write it with Snappy, gzip, Zstd or LZ4")))
                .toList();
    }

    /** Hardwood reports a damaged file by whatever exception it runs into, and allocates what a damaged length asks for. */
    private <T> T guarded(Callable<T> step) {
        try {
            return step.call();
        } catch (RowFault | CancellationException ours) {
            throw ours;
        } catch (Exception | OutOfMemoryError failure) {
            throw damaged(failure);
        }
    }

    private RuntimeException damaged(Throwable failure) {
        if (failure instanceof DataException ours) {
            return ours;
        }
        if (Thread.currentThread().isInterrupted()) {
            return new CancellationException("the load was interrupted");
        }
        Throwable cause = failure;
        while (cause.getCause() != null) {
            cause = cause.getCause();
        }
        String problem = cause instanceof OutOfMemoryError
                ? "a part of the Parquet file is too large for the heap, or damaged"
                : "the Parquet file is cut short, damaged or encrypted";
        return new DataException(name() + ": " + problem + " (" + cause.getMessage() + ")", failure);
    }

    /** The wanted columns of some row groups, side by side. */
    private final class Reading implements AutoCloseable {
        private final HardwoodContext context;
        private final ParquetFileReader reader;
        private final Pass pass;
        private final RowGroupRange range;
        private final long rowsBefore;
        private final @Nullable LeafCursor[] cursors = new LeafCursor[fields.size()];

        private @Nullable ColumnReaders all;

        Reading(Pass pass, RowGroupRange range, long rowsBefore) throws IOException {
            this.range = range;
            this.rowsBefore = rowsBefore;
            this.pass = pass;
            context = HardwoodContext.create(pass.threads());
            reader = ParquetFileReader.open(bytes, context);
        }

        /** Adds the rows after so many, and returns their number. */
        int fill(RowCollector batch, long done) {
            int most = (int) Math.min(batchRows, rowsBefore + range.rows() - done);
            batch.reserve(most);
            int count = 0;
            for (long weight = 0; count < most && weight < 4 * BATCH_BYTES; count++) {
                batch.startRow(done + count + 1);
                for (int field = 0; field < cursors.length; field++) {
                    weight += pass.wants(field) ? give(field, batch) : 0;
                }
                batch.endRow();
            }
            return count;
        }

        /** Returns about how many bytes the cell has. */
        private int give(int field, RowCollector batch) {
            switch (fields.get(field)) {
                case Field.Single single -> {
                    LeafCursor cursor = advance(field, single.leaf());
                    if (cursor.isNull()) {
                        batch.setNull(field);
                        return 0;
                    }
                    single.decoding().cell().give(cursor, batch, field);
                    return cursor.weight();
                }
                case Field.Tags tags -> {
                    List<@Nullable String> texts = advance(field, tags.leaf()).texts();
                    if (texts == null) {
                        batch.setNull(field);
                        return 0;
                    }
                    batch.tags(field, texts);
                    return texts.stream()
                            .mapToInt(text -> text == null ? 0 : text.length())
                            .sum();
                }
                case Field.Unsupported unsupported -> throw new IllegalStateException(unsupported.reason());
            }
        }

        private LeafCursor advance(int field, int leaf) {
            LeafCursor cursor = cursors[field];
            if (cursor == null) {
                cursor = new LeafCursor(columnReader(leaf), field, rowsBefore);
                cursors[field] = cursor;
            }
            if (!cursor.next()) {
                throw new IllegalStateException("column " + Names.quote(names.get(field)) + " ends early");
            }
            return cursor;
        }

        /** Hardwood looks up even a numbered column by its dotted path. Where that is ambiguous, it must open them all. */
        private ColumnReader columnReader(int leaf) {
            RowGroupPredicate groups = RowGroupPredicate.byteRange(range.start(), range.end());
            if (hasPlainPaths) {
                ParquetFileReader.ColumnReaderBuilder one =
                        reader.buildColumnReader(leaf).batchSize(batchRows);
                return (range.isWholeFile() ? one : one.filter(groups)).build();
            }
            if (all == null) {
                ParquetFileReader.ColumnReadersBuilder each =
                        reader.buildColumnReaders(ColumnProjection.all()).batchSize(batchRows);
                all = (range.isWholeFile() ? each : each.filter(groups)).build();
            }
            return all.getColumnReader(leaf);
        }

        @Override
        public void close() {
            try (context;
                    reader;
                    ColumnReaders _ = all) {
                Stream.of(cursors).filter(Objects::nonNull).forEach(LeafCursor::close);
            } catch (IOException failure) {
                throw FileFaults.unreadable(name(), failure);
            }
        }
    }
}
