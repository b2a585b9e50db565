package io.bitgrove.cli.internal.command;

import io.bitgrove.index.ColumnLayout;
import io.bitgrove.index.IndexKind;
import io.bitgrove.index.IndexOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Stack;
import picocli.CommandLine.IParameterConsumer;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The options that say how an index is laid out. */
final class IndexingOptions {
    @Option(
            names = "--codec",
            paramLabel = "[COL=]NAME",
            parameterConsumer = NextWord.class,
            description = "The bitmap codec of every column, or of one. Default: auto.")
    List<String> codecs = new ArrayList<>();

    @Option(
            names = "--index",
            paramLabel = "COL=KIND",
            description =
                    "A column's index: auto (default), equality, range, interval or sliced. The middle three take :bins=N or :base=B. COL may be * for every column.")
    List<String> kinds = new ArrayList<>();

    @Option(
            names = "--layout",
            paramLabel = "COL=NAME",
            description =
                    "How a column's values are stored: auto (default), sliced or packed. COL may be * for every column.")
    List<String> layouts = new ArrayList<>();

    @Option(names = "--key", paramLabel = "COL", description = "A column whose values are unique and never NULL.")
    List<String> keys = new ArrayList<>();

    @Option(
            names = "--sort-by",
            paramLabel = "COL",
            split = ",",
            description = "Sort the rows first, for smaller bitmaps. Row ids follow that order.")
    List<String> sortBy = new ArrayList<>();

    @Option(
            names = "--segment-rows",
            paramLabel = "N",
            description = "The most rows in a segment. Default: ${DEFAULT-VALUE}.")
    int segmentRows = IndexOptions.defaults().segmentRows();

    @Option(names = "--threads", paramLabel = "N", description = "Default: one for each core.")
    int threads = IndexOptions.defaults().threads();

    IndexOptions toOptions() {
        IndexOptions options = IndexOptions.defaults()
                .withSegmentRows(OptionValues.atLeastOne("--segment-rows", segmentRows))
                .withThreads(OptionValues.atLeastOne("--threads", threads))
                .withSortBy(sortBy.stream().map(String::strip).toArray(String[]::new));
        if (keys.size() > 1) {
            throw new UsageException("--key: an index has one key, of one column");
        }
        if (!keys.isEmpty()) {
            options = options.withKey(keys.getFirst());
        }
        for (String text : codecs) {
            options = withCodec(options, ColumnSetting.parsePlain(text));
        }
        for (String text : kinds) {
            options = withKind(options, ColumnSetting.parse(text));
        }
        for (String text : layouts) {
            options = withLayout(options, ColumnSetting.parsePlain(text));
        }
        return options;
    }

    private static IndexOptions withLayout(IndexOptions options, ColumnSetting setting) {
        ColumnLayout layout = UsageException.blaming("--layout", () -> ColumnLayout.parse(setting.value()));
        String column = setting.column();
        return column == null ? options.withLayout(layout) : options.withLayout(column, layout);
    }

    private static IndexOptions withCodec(IndexOptions options, ColumnSetting setting) {
        String column = setting.column();
        return UsageException.blaming(
                "--codec",
                () -> column == null ? options.withCodec(setting.value()) : options.withCodec(column, setting.value()));
    }

    private static IndexOptions withKind(IndexOptions options, ColumnSetting setting) {
        IndexKind kind = UsageException.blaming("--index", () -> IndexKind.parse(setting.value()));
        String column = setting.column();
        return column == null ? options.withIndex(kind) : options.withIndex(column, kind);
    }

    /** Takes the next word even if it looks like an option, as the setting of a column named {@code -o} does. */
    static final class NextWord implements IParameterConsumer {
        @Override
        public void consumeParameters(Stack<String> words, ArgSpec option, CommandSpec command) {
            if (words.isEmpty()) {
                throw new ParameterException(command.commandLine(), "missing required parameter for option '--codec'");
            }
            option.<List<String>>getValue().add(words.pop());
        }
    }
}
