package io.bitgrove.cli.internal.format;

import io.bitgrove.cli.internal.convert.SetFormat;
import io.bitgrove.codecs.internal.wide.WideBitmap;
import io.bitgrove.index.QueryException;
import io.bitgrove.index.Statement;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.stream.LongStream;

/** A statement's row ids as a portable Roaring bitmap. Its header counts what follows, so it is held, compressed. */
public final class RowIdResults {
    private RowIdResults() {}

    /** Writes the ids in a {@link Format#isBinary binary} format, and returns their number. */
    public static long write(Statement statement, Format format, OutputStream out) throws IOException {
        WideBitmap ids;
        try (LongStream ascending = statement.rowIds()) {
            ids = WideBitmap.ofAscending(ascending.iterator());
        }
        if (format == Format.ROARING && ids.buckets().stream().anyMatch(bucket -> bucket.high() != 0)) {
            throw new QueryException("row ids go past 2^32-1, the limit of roaring; use --format roaring64");
        }
        OutputStream buffered = new BufferedOutputStream(out);
        SetFormat.named(format.toString()).write(ids, buffered);
        buffered.flush();
        return ids.cardinality();
    }
}
