package io.bitgrove.benchmarks.filters;

import io.bitgrove.codecs.internal.kernel.ProbeHash;
import java.util.SplittableRandom;

/**
 * A cuckoo filter. A bucket is one long with four signatures of 16
 * bits, where 0 is a free place. A key's signature is in one of two buckets, and a test reads both.
 */
final class CuckooFilter implements KeyTest {
    static final int SIGNATURE_BITS = 16;
    static final int BUCKET_SIGNATURES = Long.SIZE / SIGNATURE_BITS;

    /** The share of places that are taken. Insertions start to fail at about 0.95. */
    static final double LOAD = 0.9;

    private static final int MAX_MOVES = 500;
    private static final long SIGNATURE_MASK = (1L << SIGNATURE_BITS) - 1;
    private static final long LOWEST_BITS = 0x0001_0001_0001_0001L;
    private static final long HIGHEST_BITS = LOWEST_BITS << (SIGNATURE_BITS - 1);
    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

    private final long[] buckets;
    private final long[] hashes = new long[Long.SIZE];

    private CuckooFilter(int bucketCount) {
        buckets = new long[bucketCount];
    }

    /** If a key finds no place, it starts again with more buckets. */
    static CuckooFilter of(long[] members) {
        int bucketCount = (int) (members.length / (BUCKET_SIGNATURES * LOAD)) + 1;
        CuckooFilter filter = new CuckooFilter(bucketCount);
        while (!filter.addAll(members)) {
            bucketCount += bucketCount / 8 + 1;
            filter = new CuckooFilter(bucketCount);
        }
        return filter;
    }

    @Override
    public void test(long[] keys, long[] passing) {
        for (int word = 0; word < passing.length; word++) {
            for (int i = 0; i < Long.SIZE; i++) {
                hashes[i] = ProbeHash.of(keys[word * Long.SIZE + i]);
            }
            long absent = 0;
            for (int i = 0; i < Long.SIZE; i++) {
                // Only 0 has 64 leading zeros.
                absent |= ((long) Long.numberOfLeadingZeros(matches(hashes[i])) >>> 6) << i;
            }
            passing[word] = ~absent;
        }
    }

    /** Not 0 if either of the hash's buckets has its signature. */
    private long matches(long hash) {
        long signature = signatureOf(hash);
        int bucket = ProbeHash.bucket(hash, buckets.length);
        long repeated = signature * LOWEST_BITS;
        return zeroPlaces(buckets[bucket] ^ repeated) | zeroPlaces(buckets[otherBucket(bucket, signature)] ^ repeated);
    }

    private boolean addAll(long[] members) {
        SplittableRandom random = new SplittableRandom(1);
        for (long key : members) {
            long hash = ProbeHash.of(key);
            if (matches(hash) == 0 && !add(signatureOf(hash), ProbeHash.bucket(hash, buckets.length), random)) {
                return false;
            }
        }
        return true;
    }

    /** Where the bucket is full, the signature replaces a random one, which moves on to its own other bucket. */
    private boolean add(long newSignature, int firstBucket, SplittableRandom random) {
        long signature = newSignature;
        int bucket = zeroPlaces(buckets[firstBucket]) != 0 ? firstBucket : otherBucket(firstBucket, signature);
        for (int move = 0; move < MAX_MOVES; move++) {
            long free = zeroPlaces(buckets[bucket]);
            int place =
                    free != 0 ? Long.numberOfTrailingZeros(free) / SIGNATURE_BITS : random.nextInt(BUCKET_SIGNATURES);
            long replaced = (buckets[bucket] >>> (place * SIGNATURE_BITS)) & SIGNATURE_MASK;
            buckets[bucket] ^= (replaced ^ signature) << (place * SIGNATURE_BITS);
            if (replaced == 0) {
                return true;
            }
            signature = replaced;
            bucket = otherBucket(bucket, signature);
        }
        return false;
    }

    /** The two buckets add up to a hash of the signature, modulo their number, so each leads to the other. */
    private int otherBucket(int bucket, long signature) {
        int other = ProbeHash.bucket(signature * GOLDEN_RATIO, buckets.length) - bucket;
        return other + ((other >> 31) & buckets.length);
    }

    /** The lowest 16 bits, with 1 in place of 0. */
    private static long signatureOf(long hash) {
        long bits = hash & SIGNATURE_MASK;
        return bits + ((bits - 1) >>> 63);
    }

    /** 0 if no place is 0. Otherwise its lowest bit is the top bit of the first such place: 0x0000 - 1 is 0xFFFF. */
    private static long zeroPlaces(long bucket) {
        return (bucket - LOWEST_BITS) & ~bucket & HIGHEST_BITS;
    }
}
