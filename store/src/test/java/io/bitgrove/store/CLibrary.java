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

/** Compiles the C files among the tests' resources. Without a compiler a test is skipped, except in CI. */
final class CLibrary {
    private CLibrary() {}

    /** Returns the shared library of {@code NAME.c} in a folder, which is compiled unless it is there already. */
    static Path compile(String name, Path folder, String... options) throws IOException, InterruptedException {
        Path library = folder.resolve(name + ".so");
        if (Files.exists(library)) {
            return library;
        }
        Path source = folder.resolve(name + ".c");
        try (InputStream resource = requireNonNull(CLibrary.class.getResourceAsStream(name + ".c"))) {
            Files.write(source, resource.readAllBytes());
        }
        List<String> command =
                new ArrayList<>(List.of("cc", "-shared", "-fPIC", "-O1", "-o", library.toString(), source.toString()));
        command.addAll(List.of(options));
        Process compiler;
        try {
            compiler = new ProcessBuilder(command).redirectErrorStream(true).start();
        } catch (IOException noCompiler) {
            String reason = "this test needs a C compiler, and there is no cc on the PATH";
            if (System.getenv("CI") != null || System.getenv("BITGROVE_DATA") != null) {
                throw new AssertionError(reason, noCompiler);
            }
            return abort(reason);
        }
        String messages = new String(compiler.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(compiler.waitFor()).as(messages).isZero();
        return library;
    }
}
