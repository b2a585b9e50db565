package io.bitgrove.datasets.internal.load;

import static java.util.Objects.requireNonNull;

import io.bitgrove.datasets.internal.table.ColumnPlan;
import io.bitgrove.datasets.internal.table.TableFile;
import io.bitgrove.index.Batch;
import io.bitgrove.index.DataException;
import io.bitgrove.index.Schema;
import io.bitgrove.index.Transaction;
import io.bitgrove.index.memory.BatchBuilder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads files into a transaction, with the types of its index. Rows cannot be taken back, so spellings are settled first. */
public final class Appender {
    private static final Pattern ROW = Pattern.compile("\\Arow (\\d+)");

    private final Transaction transaction;
    private final boolean upsert;
    private final IndexColumns columns;

    /** Checks all that can be checked before an input is touched. */
    public Appender(Transaction transaction, boolean upsert, Choices choices) {
        this.transaction = transaction;
        this.upsert = upsert;
        if (upsert) {
            // This throws if the index has no key.
            transaction.upsertBatch(new BatchBuilder(transaction.schema(), 0).build());
        }
        columns = new IndexColumns(transaction.schema(), choices);
        if (upsert) {
            columns.requireAll();
        }
    }

    /** Returns the number of rows read. If it throws, the transaction may have some of them. */
    public long read(Job job) {
        job.files().forEach(columns::requireReadable);
        Inference inference = new Inference(job.files(), columns, job.choices());
        FilePasses.survey(job, columns, inference, Long.MAX_VALUE);
        Review.requireSettled(inference);
        Adding adding = new Adding(inference);
        Inference seen = inference.afresh(job.files());
        List<String> warnings = new FilePasses(job, columns, seen, adding).run();
        Review.tell(inference, job.notices());
        Review.tellOfPadding(seen, job.notices());
        warnings.forEach(job.notices());
        return adding.rows;
    }

    private final class Adding implements FilePasses.Receiver {
        private final Inference inference;
        private final Schema schema;

        /** Messages about keys count rows from the start of each file. */
        private final Map<TableFile, Long> rowsRead = new HashMap<>();

        private long rows;

        Adding(Inference inference) {
            this.inference = inference;
            schema = inference.bet().schema();
        }

        @Override
        public List<ColumnPlan> plansFor(TableFile file) {
            return inference.plansFor(file, false);
        }

        @Override
        public Schema wanted() {
            return schema;
        }

        @Override
        public boolean isSettled() {
            return true;
        }

        @Override
        public void accept(TableFile file, @Nullable Batch batch) {
            int size = requireNonNull(batch).size();
            long before = rowsRead.merge(file, (long) size, Long::sum) - size;
            rows += size;
            try {
                if (upsert) {
                    transaction.upsertBatch(batch);
                } else {
                    transaction.insertBatch(batch);
                }
            } catch (DataException refusal) {
                String message = ROW.matcher(String.valueOf(refusal.getMessage()))
                        .replaceFirst(row -> "row " + (before + Long.parseLong(row.group(1))));
                throw new DataException(file.name() + ", " + message, refusal);
            }
        }
    }
}
