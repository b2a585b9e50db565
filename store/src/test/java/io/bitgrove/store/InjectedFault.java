package io.bitgrove.store;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;

/** Fails the first call that matches a condition and, if its kind persists, every call after that. */
final class InjectedFault implements FileCalls.Decider {
    private static final String IO_ERROR = "input/output error";
    private static final String DISK_FULL = "disk is full";

    enum Kind {
        ONE_IO_ERROR(FileCalls.EIO, false, IO_ERROR),
        LASTING_IO_ERROR(FileCalls.EIO, true, IO_ERROR),
        DISK_FULL_ONCE(FileCalls.ENOSPC, false, DISK_FULL),
        DISK_STAYS_FULL(FileCalls.ENOSPC, true, DISK_FULL),
        /** Half of the bytes are written, and no call returns an error. */
        ONE_SHORT_WRITE(0, false, IO_ERROR + "|" + DISK_FULL),
        SHORT_WRITE_THEN_DISK_FULL(FileCalls.ENOSPC, true, DISK_FULL);

        private final int error;
        private final boolean persists;
        private final String cause;

        Kind(int error, boolean persists, String cause) {
            this.error = error;
            this.persists = persists;
            this.cause = cause;
        }

        boolean persists() {
            return persists;
        }

        /** A pattern for the words with which an error message names this fault. */
        String cause() {
            return "(?i)" + cause;
        }

        boolean appliesTo(FileCall call) {
            return !isShortWrite() || (call.kind() == FileCall.Kind.WRITE && call.length() > 1);
        }

        private boolean isShortWrite() {
            return this == ONE_SHORT_WRITE || this == SHORT_WRITE_THEN_DISK_FULL;
        }
    }

    private final Kind kind;
    private final Predicate<FileCall> condition;
    private boolean happened;

    InjectedFault(Kind kind, Predicate<FileCall> condition) {
        this.kind = kind;
        this.condition = condition;
    }

    /** A condition that counts the calls which it is shown, from 0, and matches the one of this number. */
    static Predicate<FileCall> callNumber(int number) {
        AtomicInteger seen = new AtomicInteger();
        return _ -> seen.getAndIncrement() == number;
    }

    /** As {@link #callNumber}, counting only syncs. */
    static Predicate<FileCall> syncNumber(int number) {
        Predicate<FileCall> isSync = FileCall::isSync;
        return isSync.and(callNumber(number));
    }

    Kind kind() {
        return kind;
    }

    synchronized boolean hasHappened() {
        return happened;
    }

    @Override
    public synchronized int decide(FileCall call) {
        if (happened) {
            return kind.persists ? -kind.error : call.length();
        }
        happened = condition.test(call);
        if (!happened) {
            return call.length();
        }
        return kind.isShortWrite() ? call.length() / 2 : -kind.error;
    }
}
