package io.bitgrove.cli.internal.command;

import io.bitgrove.codecs.internal.kernel.KernelSelector;
import io.bitgrove.index.Rows;
import io.bitgrove.index.Statement;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Measures statements for {@code --repeat}: each run goes from the SQL text to the last value of the last row. */
final class Timing {
    /** Every run's time is kept. */
    private static final int MAX_RUNS = 10_000_000;

    private static final int RUNS_WORTH_SETTLING = 20;
    private static final long MOST_SETTLING_NANOS = 3_000_000_000L;
    private static final long LOOK_NANOS = 300_000_000;
    private static final long QUIET_MILLIS = 30;

    private final int runs;

    /** Never read: storing to it keeps the compiler from dropping the work of making values. */
    @SuppressWarnings("UnusedVariable")
    private final @Nullable Object[] lastValue = new Object[1];

    Timing(int runs) {
        if (runs > MAX_RUNS) {
            throw new UsageException("--repeat must be at most " + MAX_RUNS + ", not " + runs);
        }
        this.runs = OptionValues.atLeastOne("--repeat", runs);
    }

    int runs() {
        return runs;
    }

    /** The nanoseconds since this call. */
    static LongSupplier stopwatch() {
        long start = System.nanoTime();
        return () -> System.nanoTime() - start;
    }

    /** Runs the statement, and gives the median of its times, in nanoseconds. */
    LongSupplier median(Statement statement) {
        KernelSelector.warmUp();
        if (runs >= RUNS_WORTH_SETTLING) {
            settle(statement);
        }
        long[] nanos = new long[runs];
        for (int run = 0; run < runs; run++) {
            long start = System.nanoTime();
            readAll(statement);
            nanos[run] = System.nanoTime() - start;
        }
        long median = median(nanos);
        return () -> median;
    }

    /** Sorts the times. */
    static long median(long[] nanos) {
        Arrays.sort(nanos);
        return (nanos[(nanos.length - 1) / 2] + nanos[nanos.length / 2]) / 2;
    }

    /** Runs the statement, untimed, until the JIT has nearly done with it. Until then it is slower, and has a core less. */
    private void settle(Statement statement) {
        CompilationMXBean jit = ManagementFactory.getCompilationMXBean();
        long start = System.nanoTime();
        long compiled = -QUIET_MILLIS;
        while (jit != null
                && jit.getTotalCompilationTime() - compiled >= QUIET_MILLIS
                && System.nanoTime() - start < MOST_SETTLING_NANOS) {
            compiled = jit.getTotalCompilationTime();
            for (long look = System.nanoTime(); System.nanoTime() - look < LOOK_NANOS; ) {
                readAll(statement);
            }
        }
    }

    private void readAll(Statement statement) {
        try (Rows rows = statement.query()) {
            int columns = rows.columns().size();
            while (rows.next()) {
                for (int column = 0; column < columns; column++) {
                    lastValue[0] = rows.get(column);
                }
            }
        }
    }
}
