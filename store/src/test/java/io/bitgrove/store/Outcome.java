package io.bitgrove.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.bitgrove.index.StoreException;
import java.util.List;

/** What the caller of an operation was told: that it is done, or the message of a {@link StoreException}. */
record Outcome(Verdict verdict, String message) {
    enum Verdict {
        DONE,
        NOT_DONE,
        NOT_KNOWN
    }

    /** Runs an action, whose calls the decider may fail. Any exception but a {@link StoreException} is passed on. */
    static Outcome of(FileCalls.Decider decider, Runnable action) {
        try {
            FileCalls.decideDuring(decider, action);
            return new Outcome(Verdict.DONE, "done");
        } catch (StoreException failure) {
            String message = String.valueOf(failure.getMessage());
            boolean isInDoubt = message.contains("it is not known whether");
            return new Outcome(isInDoubt ? Verdict.NOT_KNOWN : Verdict.NOT_DONE, message);
        }
    }

    /** An error must name its cause, and may leave the result in doubt only if the work could not be undone. */
    void assertIsFitFor(InjectedFault.Kind fault, boolean canBeUndone) {
        if (verdict == Verdict.NOT_DONE) {
            assertThat(message).as("the message names the cause").containsPattern(fault.cause());
        } else if (verdict == Verdict.NOT_KNOWN && canBeUndone && !fault.persists()) {
            throw new AssertionError("a single failure left the result in doubt");
        }
    }

    /** The states that agree with what the caller was told. */
    <T> List<T> allowed(T before, T after) {
        return switch (verdict) {
            case DONE -> List.of(after);
            case NOT_DONE -> List.of(before);
            case NOT_KNOWN -> List.of(before, after);
        };
    }
}
