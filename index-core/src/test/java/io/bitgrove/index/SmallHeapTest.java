package io.bitgrove.index;

import static org.assertj.core.api.Assertions.assertThat;

import io.bitgrove.index.memory.MemoryIndex;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;

class SmallHeapTest {
    @Test
    void manyFunctionsOfTextShareTheMemoryForTheirResults() throws IOException, InterruptedException {
        String classPath =
                System.getProperty("java.class.path") + File.pathSeparator + System.getProperty("jdk.module.path", "");
        Process child = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx96m",
                        "-XX:ActiveProcessorCount=1",
                        "-cp",
                        classPath,
                        ManyFunctions.class.getName())
                .redirectErrorStream(true)
                .start();
        String output = new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(child.waitFor()).as(output).isZero();
    }

    /** It reads a twelfth of the texts, which is enough for each function to go on to the rest. */
    static final class ManyFunctions {
        private ManyFunctions() {}

        static void main() {
            Schema schema = Schema.builder().bigint("n").varchar("url").build();
            try (IndexWriter writer = MemoryIndex.create(schema, IndexOptions.defaults())) {
                for (long row = 0; row < 150_000; row++) {
                    writer.add(row % 12, "https://example.com/some/page/" + row);
                }
                StringJoiner sql = new StringJoiner(", ", "SELECT ", " WHERE n = 3");
                for (int i = 0; i < 20; i++) {
                    sql.add("max(url || '" + i + "')");
                }
                try (Index index = writer.commitAndOpen();
                        Rows rows = index.query(sql.toString())) {
                    assertThat(rows.next()).isTrue();
                    assertThat(rows.getString(7)).isEqualTo("https://example.com/some/page/999997");
                }
            }
        }
    }
}
