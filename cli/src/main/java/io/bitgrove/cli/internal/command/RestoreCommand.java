package io.bitgrove.cli.internal.command;

import static java.util.Objects.requireNonNull;

import io.bitgrove.cli.internal.terminal.Amounts;
import io.bitgrove.cli.internal.terminal.Terminal;
import io.bitgrove.index.Index;
import io.bitgrove.store.IndexStore;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        customSynopsis = "bitgrove restore FILE -o INDEX [--force]",
        description = "Makes an index of a backup. A failed restore leaves what was there.",
        sortOptions = false,
        footerHeading = "%nExample:%n",
        footer = "  bitgrove restore orders.zst -o copy.idx")
final class RestoreCommand implements Subcommand {
    private final Terminal terminal;

    @Parameters(paramLabel = "FILE", description = "An archive that backup wrote.")
    @Nullable
    Path file;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "INDEX",
            required = true,
            description = "The folder to create.")
    @Nullable
    Path output;

    @Option(
            names = "--force",
            description = "Replace INDEX if it is an index already, with all that is committed to it meanwhile.")
    boolean force;

    RestoreCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public void run() {
        long start = System.nanoTime();
        Path archive = requireNonNull(file);
        Path folder = requireNonNull(output);
        if (OptionValues.isStandardStream(archive)) {
            throw new UsageException("a backup cannot come from standard input; name a file");
        }
        if (OptionValues.isStandardStream(folder)) {
            throw new UsageException("an index is a folder, and cannot go to standard output");
        }
        try (var _ = terminal.progress("Restoring")) {
            IndexStore.restore(archive, folder, force);
        }
        try (Index index = IndexStore.open(folder)) {
            terminal.tell("Restored " + folder + ": " + Amounts.count(index.rowCount(), "row") + ", "
                    + Amounts.size(IndexStore.sizeOnDisk(folder)) + ", in "
                    + Amounts.seconds(System.nanoTime() - start));
        }
    }
}
