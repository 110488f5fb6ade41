package dev.simoom.core.particles;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BatchStreamTest {
    private static final int FULL = ParticleBatch.STREAM_SIZE;

    @ParameterizedTest
    @ValueSource(ints = {0, 1, FULL, 2 * FULL + 1})
    void noMessageGrowsWithTheNumberOfParticles(int count) {
        Queue<long[]> link = new ArrayDeque<>();
        BatchStream stream = new BatchStream(link::add);
        ParticleBatch one = new ParticleBatch();
        for (int id = 0; id < count; id++) {
            one.clear();
            stream.add(one, one.add(id, 0));
        }
        stream.end();
        assertThat(link.stream().mapToLong(words -> words[0]).max()).hasValue(Math.min(count, FULL));

        ParticleBatch all = new ParticleBatch();
        BatchStream.receive(link::remove, all);
        assertThat(link).isEmpty();
        assertThat(all.size()).isEqualTo(count);
        assertThat(IntStream.range(0, count).allMatch(i -> all.id(i) == i)).isTrue();
    }
}
