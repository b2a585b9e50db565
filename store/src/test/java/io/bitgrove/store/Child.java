package io.bitgrove.store;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import io.bitgrove.store.internal.folder.Disk;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Another JVM, which a test talks to in lines. Closing it kills it. */
final class Child implements AutoCloseable {
    private final Process process;
    private final BufferedReader output;
    private final Path errors;

    /**
     * @param scratch for what a JVM that dies leaves behind: native libraries and crash logs
     * @param launcher a command that runs the rest of its arguments, or nothing
     * @param options for the JVM
     */
    Child(Path scratch, List<String> launcher, List<String> options, Class<?> main, Object... arguments)
            throws IOException {
        Path home = Files.createTempDirectory(scratch, "child");
        errors = home.resolve("errors");
        ProcessBuilder builder = Stores.java(main.getName(), arguments);
        List<String> flags = List.of(
                "-Djava.io.tmpdir=" + home,
                "-Dbitgrove.seed=" + Ledger.SEED,
                "-XX:+UseSerialGC",
                "-XX:-UsePerfData",
                "-XX:-CreateCoredumpOnCrash");
        builder.command().addAll(1, options);
        builder.command().addAll(1, flags);
        builder.command().addAll(0, launcher);
        process =
                builder.directory(home.toFile()).redirectError(errors.toFile()).start();
        output = process.inputReader(StandardCharsets.UTF_8);
    }

    Child(Path scratch, List<String> launcher, Class<?> main, Object... arguments) throws IOException {
        this(scratch, launcher, List.of(), main, arguments);
    }

    Child(Path scratch, Class<?> main, Object... arguments) throws IOException {
        this(scratch, List.of(), main, arguments);
    }

    /** The next line, which there must be. */
    String line() throws IOException {
        String line = output.readLine();
        if (line == null) {
            throw new AssertionError("the child has ended: " + Files.readString(errors));
        }
        return line;
    }

    /** The remaining lines, which end when the child does. */
    Stream<String> lines() {
        return output.lines();
    }

    void tell(String line) throws IOException {
        process.getOutputStream().write((line + "\n").getBytes(StandardCharsets.UTF_8));
        process.getOutputStream().flush();
    }

    void endInput() throws IOException {
        process.getOutputStream().close();
    }

    String ask(String line) throws IOException {
        tell(line);
        return line();
    }

    /** Sends SIGKILL. What it has printed can still be read, which {@link Process#destroyForcibly} would prevent. */
    void kill() throws IOException, InterruptedException {
        process.toHandle().destroyForcibly();
        assertEndsWith(128 + 9);
    }

    void assertEndsWith(int status) throws IOException, InterruptedException {
        assertThat(process.waitFor()).as(Files.readString(errors)).isEqualTo(status);
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
        Disk.deleteIfPossible(requireNonNull(errors.getParent()));
    }
}
