package io.bitgrove.index.internal.build;

import io.bitgrove.index.internal.batch.RowBatch;

/** The rows of a batch from {@code from} up to but excluding {@code to}. A segment is built from a list of these. */
record BatchRange(RowBatch batch, int from, int to) {}
