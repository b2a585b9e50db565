package io.bitgrove.store.internal.platform;

import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/**
 * Runs code that must not depend on the caller's thread. The new thread is never interrupted, and its context class
 * loader is the one that loaded Bitgrove.
 */
public final class PrivateThread {
    private PrivateThread() {}

    /**
     * Runs a task and waits for its result. If the caller is interrupted meanwhile, its interrupt flag is set afterwards.
     *
     * @throws ExecutionException with whatever the task threw as its cause
     */
    public static <T> T call(String name, Callable<T> task) throws ExecutionException {
        FutureTask<T> result = new FutureTask<>(task);
        Thread thread = new Thread(result, name);
        thread.setDaemon(true);
        thread.setContextClassLoader(PrivateThread.class.getClassLoader());
        thread.start();
        boolean interrupted = false;
        try {
            while (true) {
                try {
                    return result.get();
                } catch (InterruptedException forLater) {
                    interrupted = true;
                }
            }
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
