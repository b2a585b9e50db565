package io.bitgrove.fuzz;

import io.bitgrove.codecs.Codec;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/** The targets by name. */
final class Targets {
    private Targets() {}

    static String chosenName() {
        return System.getProperty("bitgrove.target", "");
    }

    static Map<String, Supplier<Target>> all() {
        Map<String, Supplier<Target>> targets = new LinkedHashMap<>();
        for (Codec codec : Codec.all()) {
            targets.put(codec.name(), () -> new CodecTarget(codec));
        }
        targets.put("roaring64", Roaring64Target::new);
        targets.put("sql", SqlTarget::new);
        targets.put("log", LogTarget::new);
        targets.put("parts", PartsTarget::new);
        targets.put("backup", BackupTarget::new);
        targets.put("format", FormatTarget::new);
        targets.put("parquet", ParquetTarget::new);
        return targets;
    }
}
