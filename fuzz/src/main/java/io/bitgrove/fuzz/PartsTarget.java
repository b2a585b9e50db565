package io.bitgrove.fuzz;

import static io.bitgrove.fuzz.Target.require;
import static java.util.Objects.requireNonNull;

import io.bitgrove.index.BitgroveException;
import io.bitgrove.index.Index;
import io.bitgrove.index.internal.engine.TableIndex;
import io.bitgrove.index.internal.segment.Part;
import io.bitgrove.index.internal.segment.PartSource;
import io.bitgrove.index.internal.segment.Segment;
import io.bitgrove.index.internal.update.Version;
import io.bitgrove.index.internal.verify.ColumnCheck;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * A column whose parts have been changed, below their checksums, fails verification or gives answers that agree with its
 * rows. Some parts are read in place only when they are large, so an input is a list of edits to a sound column:
 *
 * <pre>
 * u8 which {@link SampleColumn}
 * for each edit:  u8 which of its parts,  u8 which {@link Edit},  u32 place,  u8 operand
 * </pre>
 *
 * Each number is taken modulo what there is. A negative place counts from the end of the part.
 */
public final class PartsTarget implements Target {
    private static final int EDIT_BYTES = 7;
    private static final List<Edit> EDITS = List.of(Edit.values());

    private final List<SampleColumn> samples = SampleColumn.all();

    private enum Edit {
        SET,
        ADD,
        FLIP_BIT,
        SET_FOUR,
        SWAP_WITH_LATER,
        INSERT,
        CUT
    }

    @Override
    public List<byte[]> seeds() {
        List<byte[]> seeds = new ArrayList<>();
        for (int number = 0; number < samples.size(); number++) {
            SampleColumn sample = samples.get(number);
            // If a sound column were refused, no query would ever be tried.
            require(isSound(segmentOf(sample, sample.parts())), "a sample passes verification");
            for (int part = 0; part < sample.parts().size(); part++) {
                // Three edits that add 0, and so change nothing yet.
                byte[] edit = {(byte) part, (byte) EDITS.indexOf(Edit.ADD), 0, 0, 0, 0, 0};
                seeds.add(ByteBuffer.allocate(1 + 3 * EDIT_BYTES)
                        .put((byte) number)
                        .put(edit)
                        .put(edit)
                        .put(edit)
                        .array());
            }
        }
        return seeds;
    }

    @Override
    public void check(byte[] input) {
        if (input.length == 0) {
            return;
        }
        ByteBuffer in = ByteBuffer.wrap(input).order(ByteOrder.LITTLE_ENDIAN);
        SampleColumn sample = pick(samples, in.get());
        Map<Part, byte[]> parts = new EnumMap<>(sample.parts());
        parts.replaceAll((_, bytes) -> bytes.clone());
        while (in.remaining() >= EDIT_BYTES) {
            Part part = pick(List.copyOf(parts.keySet()), in.get());
            Edit edit = pick(EDITS, in.get());
            parts.put(part, apply(edit, requireNonNull(parts.get(part)), in.getInt(), in.get()));
        }
        Segment segment = segmentOf(sample, parts);
        if (isSound(segment)) {
            Version version = Version.of(sample.settings(), List.of(segment), segment.rowCount());
            try (Index index = new TableIndex(new FixedStorage(version))) {
                ColumnOracle.check(index.withThreads(1));
            }
        }
    }

    private static <T> T pick(List<T> choices, byte number) {
        return choices.get(Byte.toUnsignedInt(number) % choices.size());
    }

    /** Returns the edited bytes, which may be the same array. */
    private static byte[] apply(Edit edit, byte[] bytes, int place, byte operand) {
        if (bytes.length == 0) {
            return new byte[] {operand};
        }
        int at = Math.floorMod(place, bytes.length);
        switch (edit) {
            case SET -> bytes[at] = operand;
            case ADD -> bytes[at] = (byte) (bytes[at] + operand);
            case FLIP_BIT -> bytes[at] = (byte) (bytes[at] ^ (1 << (operand & 7)));
            case SET_FOUR -> Arrays.fill(bytes, at, Math.min(bytes.length, at + 4), operand);
            case SWAP_WITH_LATER -> {
                int later = (at + Byte.toUnsignedInt(operand)) % bytes.length;
                byte first = bytes[at];
                bytes[at] = bytes[later];
                bytes[later] = first;
            }
            case INSERT -> {
                byte[] longer = Arrays.copyOf(bytes, bytes.length + 1);
                System.arraycopy(bytes, at, longer, at + 1, bytes.length - at);
                longer[at] = operand;
                return longer;
            }
            case CUT -> {
                return Arrays.copyOf(bytes, at);
            }
        }
        return bytes;
    }

    private static boolean isSound(Segment segment) {
        try {
            List<String> problems = ColumnCheck.problems(segment.column(0));
            require(problems.stream().noneMatch(problem -> problem.endsWith(": null")), "each problem has a reason");
            return problems.isEmpty();
        } catch (BitgroveException refused) {
            require(
                    String.valueOf(refused.getMessage()).contains("not installed"),
                    "only an unknown codec ends a check");
            return false;
        }
    }

    private static Segment segmentOf(SampleColumn sample, Map<Part, byte[]> parts) {
        return new Segment(sample.settings().schema(), sample.header(), new PartSource() {
            @Override
            public MemorySegment load(int column, Part part) {
                return part.readable(requireNonNull(parts.get(part)));
            }

            @Override
            public long keptBytes(int column, Part part) {
                return requireNonNull(parts.get(part)).length;
            }
        });
    }
}
