package dev.simoom.coupler.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SubscriptionsTest {
    private final Deque<Runnable> tasks = new ArrayDeque<>();
    private final Subscriptions<String> feed = new Subscriptions<>(tasks::add, Duration.ZERO);

    private static final class Reader implements Subscriptions.Subscriber<String> {
        final List<String> heard = new ArrayList<>();
        boolean ready = true;

        @Override
        public boolean isReady() {
            return ready;
        }

        @Override
        public int send(String state) {
            heard.add(state);
            return 0;
        }

        @Override
        public void end() {
            heard.add("end");
        }
    }

    /** Polls for longer than any pause of the rate limit in these tests. */
    private boolean eventuallyWants(long step) throws InterruptedException {
        for (int attempt = 0; attempt < 12; attempt++) {
            if (feed.wants(step)) {
                return true;
            }
            Thread.sleep(5);
        }
        return false;
    }

    private void send() {
        while (!tasks.isEmpty()) {
            tasks.remove().run();
        }
    }

    @Test
    void wantsNothingUnlessAReaderIsReadyForIt() throws InterruptedException {
        assertThat(eventuallyWants(1)).as("nobody").isFalse();
        Reader reader = new Reader();
        reader.ready = false;
        feed.subscribe(reader, -1);
        assertThat(eventuallyWants(1)).as("stalled").isFalse();
        reader.ready = true;
        assertThat(eventuallyWants(1)).isTrue();
        feed.offer(1, "one", 0);
        assertThat(eventuallyWants(2)).as("still sending").isFalse();
        send();
        assertThat(eventuallyWants(1)).as("already seen").isFalse();
        assertThat(eventuallyWants(2)).isTrue();
        feed.unsubscribe(reader);
        assertThat(eventuallyWants(2)).as("gone").isFalse();
    }

    @Test
    void aStalledReaderMissesStatesAndHoldsUpNobody() {
        Reader quick = new Reader();
        Reader stalled = new Reader();
        stalled.ready = false;
        feed.subscribe(quick, -1);
        feed.subscribe(stalled, -1);
        for (int step = 1; step <= 3; step++) {
            feed.offer(step, "s" + step, 0);
            send();
        }
        feed.end(3, "s3");
        Reader late = new Reader();
        feed.subscribe(late, -1);
        send();
        assertThat(quick.heard).containsExactly("s1", "s2", "s3", "end");
        assertThat(stalled.heard).containsExactly("s3", "end");
        assertThat(late.heard).containsExactly("s3", "end");
    }

    @Test
    void refusesOneReaderTooMany() {
        IntStream.range(0, Subscriptions.MAX_SUBSCRIBERS)
                .forEach(n -> assertThat(feed.subscribe(new Reader(), -1)).isTrue());
        assertThat(feed.subscribe(new Reader(), -1)).isFalse();
    }

    @Test
    void aHistoryStaysSmallAndEvenAndRollsBack() {
        DownsampledSeries<Long> history = new DownsampledSeries<>();
        for (long step = 0; step <= 100_000; step++) {
            history.offer(step, step);
        }
        assertThat(history.items()).hasSize(391).startsWith(0L, 256L).endsWith(99_840L);
        history.offer(1000, 1000L);
        assertThat(history.items()).containsExactly(0L, 256L, 512L, 768L);
    }
}
