package io.bitgrove.index.internal.probe;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DeferredTest {
    @Test
    void isBuiltWhenTheSavingsPassItsCost() {
        Deferred<String> deferred = new Deferred<>(100, () -> "built");
        assertThat(deferred.get(60)).isNull();
        assertThat(deferred.get(40)).isNull();
        assertThat(deferred.get(1)).isEqualTo("built");
        assertThat(deferred.get(0)).isEqualTo("built");
    }

    @Test
    void isBuiltOnceByManyThreads() {
        AtomicInteger builds = new AtomicInteger();
        Deferred<Integer> deferred = new Deferred<>(50_000, builds::incrementAndGet);
        IntStream.range(0, 100_000).parallel().forEach(_ -> deferred.get(3));
        assertThat(builds).hasValue(1);
    }
}
