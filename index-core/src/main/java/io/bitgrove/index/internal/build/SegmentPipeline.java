package io.bitgrove.index.internal.build;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;

/** Encodes one segment at a time, in the background if there are threads for it, and passes them on in order. */
final class SegmentPipeline implements AutoCloseable {
    private final TableSettings settings;
    private final SegmentSink sink;
    private final @Nullable ExecutorService pool;
    private @Nullable CompletableFuture<?> inFlight;

    SegmentPipeline(TableSettings settings, int mostThreads, SegmentSink sink) {
        this.settings = settings;
        this.sink = sink;
        int threads = Math.min(mostThreads, Runtime.getRuntime().availableProcessors());
        pool = threads == 1
                ? null
                : Executors.newFixedThreadPool(
                        threads,
                        Thread.ofPlatform().daemon().name("bitgrove-build-", 1).factory());
    }

    /** Waits for the segment before, whose failure it throws, and starts on this one. */
    void submit(long firstRow, int rowCount, List<BatchRange> rows) {
        drain();
        List<CompletableFuture<EncodedColumn>> columns = new ArrayList<>();
        for (int i = 0; i < settings.columnCount(); i++) {
            ColumnEncoder encoder = ColumnEncoder.of(settings, i);
            columns.add(CompletableFuture.supplyAsync(
                    () -> encoder.encode(rows, rowCount), pool == null ? Runnable::run : pool));
        }
        inFlight = CompletableFuture.allOf(columns.toArray(CompletableFuture<?>[]::new))
                .thenRun(() -> sink.add(EncodedColumn.segmentOf(
                        settings,
                        firstRow,
                        rowCount,
                        columns.stream().map(CompletableFuture::join).toList())));
    }

    /** Throws at once what the segment in hand has failed with, if it has. */
    void throwIfFailed() {
        if (inFlight != null && inFlight.isCompletedExceptionally()) {
            drain();
        }
    }

    /** Waits until the sink has every segment, or throws what prevented that. */
    void drain() {
        CompletableFuture<?> pending = inFlight;
        inFlight = null;
        try {
            if (pending != null) {
                pending.join();
            }
        } catch (CompletionException wrapper) {
            if (wrapper.getCause() instanceof Error error) {
                throw error;
            }
            throw wrapper.getCause() instanceof RuntimeException cause ? cause : wrapper;
        }
    }

    /** Waits until no thread uses the sink. */
    @Override
    public void close() {
        if (pool != null) {
            pool.close();
        }
    }
}
