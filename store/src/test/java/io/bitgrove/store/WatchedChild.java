package io.bitgrove.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Starts JVMs with {@code file_calls.c} preloaded, so that they can use {@link FileCalls}. Linux only. */
final class WatchedChild {
    /** Ends a child's answer of several lines. */
    static final String END = "end";

    private WatchedChild() {}

    /** The folder that children of this scratch folder watch. */
    static Path watchedFolder(Path scratch) throws IOException {
        return Files.createDirectories(scratch.resolve("watched")).toRealPath();
    }

    /** The child's first argument is the {@link #watchedFolder}, and the given ones follow. */
    static Child start(Path scratch, Class<?> main, Object... arguments) throws IOException, InterruptedException {
        Path library = CLibrary.compile("file_calls", scratch, "-U_FORTIFY_SOURCE");
        List<Object> all = new ArrayList<>(List.of(arguments));
        all.addFirst(watchedFolder(scratch));
        // The locale keeps the system's error messages in English.
        List<String> launcher = List.of("env", "LC_ALL=C", "LD_PRELOAD=" + library);
        return new Child(scratch, launcher, main, all.toArray());
    }

    /** Gives an order, and returns the lines of the answer up to {@link #END}. */
    static List<String> askForLines(Child child, String order) throws IOException {
        List<String> lines = new ArrayList<>();
        for (String line = child.ask(order); !line.equals(END); line = child.line()) {
            lines.add(line);
        }
        return lines;
    }
}
