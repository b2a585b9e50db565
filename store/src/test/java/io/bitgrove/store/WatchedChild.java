package io.bitgrove.store;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Starts JVMs with {@code file_calls.c} preloaded, so that they can use {@link FileCalls}. Linux only. */
final class WatchedChild {
    /** Ends a child's answer of several lines. */
    static final String END = "end";

    private static final String SOURCE = "file_calls.c";
    private static final String LIBRARY = "file_calls.so";

    private WatchedChild() {}

    /** The folder that children of this scratch folder watch. */
    static Path watchedFolder(Path scratch) throws IOException {
        return Files.createDirectories(scratch.resolve("watched")).toRealPath();
    }

    /** The child's first argument is the {@link #watchedFolder}, and the given ones follow. */
    static Child start(Path scratch, Class<?> main, Object... arguments) throws IOException, InterruptedException {
        if (!Files.exists(scratch.resolve(LIBRARY))) {
            compile(scratch);
        }
        List<Object> all = new ArrayList<>(List.of(arguments));
        all.addFirst(watchedFolder(scratch));
        // The locale keeps the system's error messages in English.
        List<String> launcher = List.of("env", "LC_ALL=C", "LD_PRELOAD=" + scratch.resolve(LIBRARY));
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

    private static void compile(Path scratch) throws IOException, InterruptedException {
        try (InputStream source = requireNonNull(WatchedChild.class.getResourceAsStream(SOURCE))) {
            Files.write(scratch.resolve(SOURCE), source.readAllBytes());
        }
        Process compiler;
        try {
            compiler = new ProcessBuilder("cc", "-shared", "-fPIC", "-O1", "-U_FORTIFY_SOURCE", "-o", LIBRARY, SOURCE)
                    .directory(scratch.toFile())
                    .redirectErrorStream(true)
                    .start();
        } catch (IOException noCompiler) {
            String reason = "this test needs a C compiler, and there is no cc on the PATH";
            if (System.getenv("CI") != null || System.getenv("BITGROVE_DATA") != null) {
                throw new AssertionError(reason, noCompiler);
            }
            abort(reason);
            return;
        }
        String messages = new String(compiler.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(compiler.waitFor()).as(messages).isZero();
    }
}
