package io.bitgrove.datasets.internal.json;

import static java.util.Objects.requireNonNullElse;

import io.bitgrove.datasets.internal.input.TextInput;
import io.bitgrove.datasets.internal.table.FieldNames;
import io.bitgrove.datasets.internal.table.Pass;
import io.bitgrove.datasets.internal.table.ReadOptions;
import io.bitgrove.datasets.internal.table.RowFault;
import io.bitgrove.datasets.internal.table.TableFile;
import io.bitgrove.index.internal.text.Names;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A file of JSON objects, each of which is a row. */
public final class JsonFile implements TableFile {
    private static final int MOST_NOTICES = 10;

    private final TextInput text;
    private final int skippedLines;
    private final Key root;
    private final boolean array;
    private final List<List<Key>> fields;
    private final List<String> names;

    /** Reads the whole text, for its keys. */
    public JsonFile(TextInput text, ReadOptions options, Consumer<String> notices) throws IOException {
        this.text = text;
        skippedLines = requireNonNullElse(options.skippedLines(), 0);
        KeySurvey survey = new KeySurvey();
        try {
            Records.read(text, skippedLines, survey::read);
        } catch (RowFault fault) {
            throw fault.locate(line -> text.input().name() + ", line " + line, List.of());
        }
        root = survey.root();
        array = survey.sawArray();
        fields = survey.fields();
        names = FieldNames.of(
                fields.stream().map(keys -> keys.getFirst().path()).toList(), _ -> {});
        for (int field = 0; field < fields.size(); field++) {
            for (Key key : fields.get(field)) {
                key.field = field;
            }
        }
        IntStream.range(0, fields.size())
                .mapToObj(this::noticeOf)
                .flatMap(Optional::stream)
                .limit(MOST_NOTICES)
                .forEach(notices);
    }

    @Override
    public String name() {
        return text.input().name();
    }

    @Override
    public long size() {
        return text.input().size();
    }

    @Override
    public List<String> names() {
        return names;
    }

    @Override
    public String describe() {
        return (array ? "JSON array, " : "JSON Lines, ") + text.describe();
    }

    @Override
    public boolean mayLackColumns() {
        return true;
    }

    @Override
    public boolean isAlwaysNull(int field) {
        return fields.get(field).stream().noneMatch(key -> key.hasValue);
    }

    @Override
    public @Nullable String whyUnreadable(int field) {
        for (Key key : fields.get(field)) {
            if (key.whyUnreadable != null) {
                return key.whyUnreadable;
            }
        }
        return null;
    }

    @Override
    public void read(Pass pass) throws IOException {
        RecordReader reader = new RecordReader(root, names.size(), pass);
        Records.read(text, skippedLines, reader::read);
        reader.finish();
    }

    private Optional<String> noticeOf(int field) {
        List<Key> keys = fields.get(field);
        String column = Names.quote(names.get(field));
        if (keys.size() > 1) {
            return Optional.of("the keys " + keys.get(0).quotedPath() + " and "
                    + keys.get(1).quotedPath() + " are read as one column, " + column
                    + ", since no record has a value for both");
        }
        if (names.get(field).equals(FieldNames.stripped(keys.getFirst().path()))) {
            return Optional.empty();
        }
        return Optional.of("the key " + keys.getFirst().quotedPath() + " is column " + column
                + ", since its own name is empty or taken");
    }
}
