package io.bitgrove.compat;

import static org.assertj.core.api.Assertions.assertThat;

import io.bitgrove.codecs.Codec;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Someone else's codec, compiled against the public API into a jar of its own, backs a stored index. */
class PluggedInCodecTest {
    private static final String QUERY = "SELECT count(*) AS n WHERE colour = 'rare' AND size IS NULL";

    @TempDir
    Path temp;

    private record Run(int status, String out, String errors) {}

    @Test
    void aCodecFromItsOwnJarBacksAStoredIndex() throws Exception {
        String withPlugIn = System.getProperty("java.class.path") + File.pathSeparator + buildJar();
        Path csv = Files.write(
                temp.resolve("things.csv"),
                IntStream.rangeClosed(0, 200_000)
                        .mapToObj(row -> row == 0
                                ? "colour,size"
                                : (row % 5000 == 0 ? "rare" : "c" + row % 40) + "," + (row % 3000 == 0 ? "" : row))
                        .toList());
        String index = temp.resolve("index").toString();

        Run build = bitgrove(withPlugIn, "build", csv.toString(), "-o", index, "--codec", "sorted");
        assertThat(build.status()).as(build.errors()).isZero();
        assertThat(bitgrove(withPlugIn, "info", index).out()).containsPattern("colour +varchar +equality +sorted");
        assertThat(bitgrove(withPlugIn, "query", index, "--format", "csv", QUERY)
                        .out()
                        .lines())
                .containsExactly("n", String.valueOf(200_000 / 15_000));

        Run without = bitgrove(System.getProperty("java.class.path"), "query", index, QUERY);
        assertThat(without.status()).isEqualTo(1);
        assertThat(without.errors()).contains("the index needs the codec 'sorted', which is not installed");
    }

    private Path buildJar() throws IOException {
        Path classes = temp.resolve("classes");
        Files.writeString(
                Files.createDirectories(classes.resolve("META-INF/services")).resolve(Codec.class.getName()),
                "com.example.SortedCodec");
        runTool(
                "javac",
                "-cp",
                System.getProperty("java.class.path"),
                "-proc:none",
                "-d",
                classes.toString(),
                "src/test/resources/SortedCodec.java");
        Path jar = temp.resolve("sorted.jar");
        runTool("jar", "--create", "--file", jar.toString(), "-C", classes.toString(), ".");
        return jar;
    }

    private static void runTool(String name, String... arguments) {
        assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, arguments))
                .isZero();
    }

    private Run bitgrove(String classPath, String... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                classPath,
                "io.bitgrove.cli.Main"));
        command.addAll(List.of(arguments));
        Process process = new ProcessBuilder(command)
                .redirectError(temp.resolve("errors").toFile())
                .start();
        String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        return new Run(process.waitFor(), out, Files.readString(temp.resolve("errors")));
    }
}
