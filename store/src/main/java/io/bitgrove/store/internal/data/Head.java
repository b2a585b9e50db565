package io.bitgrove.store.internal.data;

import io.bitgrove.index.StoreException;
import io.bitgrove.index.internal.bytes.ByteReader;
import io.bitgrove.index.internal.bytes.ByteWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The root of an index, which every LMDB commit rewrites. Numbers are varints, and texts a length and UTF-8.
 *
 * <pre>
 * "bitgrove", format version
 * the fields below, in order; a list is a count and its members; the last is left out if it is false
 * </pre>
 *
 * @param format that of the newest structure that the index may have; a log record leaves it as it is
 * @param commit the number of the LMDB commit that wrote it, which shows a stale page for what it is
 * @param manifest the id of the current manifest
 * @param log the records that follow that manifest
 * @param nextId the id for the next segment or manifest
 * @param untidy whether there may be values that no manifest has, as a transaction that has not ended leaves
 * @param retained the ids of earlier manifests, whose values are kept while anyone reads them
 * @param needsSeal whether its commit counts only once it is sealed; see {@link Commits}
 */
public record Head(
        int format,
        long commit,
        long manifest,
        Log log,
        long nextId,
        boolean untidy,
        List<Long> retained,
        boolean needsSeal) {
    public static final int FORMAT_VERSION = 2;
    private static final String MAGIC = "bitgrove";

    /** A number of records, and their checksums folded into one as {@code 31 * before + next}, in 32 bits. */
    public record Log(int records, int checksum) {
        public static final Log EMPTY = new Log(0, 0);

        public Log plus(byte[] value) {
            return new Log(records + 1, 31 * checksum + Envelope.checksumOf(value));
        }
    }

    /** The head of a new file. */
    public static Head first(int format, long manifest, Log log) {
        return new Head(format, 0, manifest, log, manifest + 1, false, List.of(), false);
    }

    /** As the commit of this number writes it. */
    Head at(long number, boolean sealed) {
        return new Head(format, number, manifest, log, nextId, untidy, retained, sealed);
    }

    public Head withLog(Log longer) {
        return new Head(format, commit, manifest, longer, nextId, untidy, retained, false);
    }

    /** After a segment has been stored under {@link #nextId}. */
    public Head withSegmentAhead() {
        return new Head(format, commit, manifest, log, nextId + 1, true, retained, false);
    }

    /** After a manifest has been stored under {@link #nextId}. */
    public Head withNextManifest(Log newLog) {
        List<Long> earlier =
                Stream.concat(retained.stream(), Stream.of(manifest)).toList();
        return new Head(FORMAT_VERSION, commit, nextId, newLog, nextId + 1, untidy, earlier, false);
    }

    public Head afterSweep(List<Long> stillRetained) {
        return new Head(format, commit, manifest, log, nextId, false, stillRetained, false);
    }

    public static int requireFormat(Path place, String what, long version) {
        if (version < 1 || version > FORMAT_VERSION) {
            throw new StoreException(
                    place,
                    what + " has format " + version + ", and this release reads formats 1 to " + FORMAT_VERSION
                            + "; upgrade Bitgrove");
        }
        return (int) version;
    }

    public byte[] encode() {
        ByteWriter out = new ByteWriter(64);
        out.writeString(MAGIC);
        out.writeVarLong(format);
        out.writeVarLong(commit);
        out.writeVarLong(manifest);
        out.writeVarLong(log.records());
        out.writeVarLong(Integer.toUnsignedLong(log.checksum()));
        out.writeVarLong(nextId);
        out.writeVarLong(untidy ? 1 : 0);
        out.writeVarLong(retained.size());
        retained.forEach(out::writeVarLong);
        if (needsSeal) {
            out.writeVarLong(1);
        }
        return out.toArray();
    }

    public static Head decode(Path folder, byte[] bytes) {
        ByteReader in = new ByteReader(bytes, 0);
        if (!in.readString().equals(MAGIC)) {
            throw new IllegalArgumentException("it is not Bitgrove's");
        }
        int format = requireFormat(folder, "the index", in.readVarLong());
        long commit = in.readVarLong();
        long manifest = in.readVarLong();
        Log log = new Log(in.readVarInt(), (int) in.readVarLong());
        long nextId = in.readVarLong();
        boolean untidy = in.readVarLong() != 0;
        List<Long> retained = new ArrayList<>();
        for (int remaining = in.readVarInt(); remaining > 0; remaining--) {
            retained.add(in.readVarLong());
        }
        boolean needsSeal = in.remaining() > 0 && in.readVarLong() != 0;
        return new Head(format, commit, manifest, log, nextId, untidy, retained, needsSeal);
    }
}
