package dev.simoom.proto.link;

import static dev.simoom.proto.link.Pair.numbered;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.simoom.proto.message.Message;
import dev.simoom.proto.message.Payload;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Timeout(60)
class LinkTest {
    private static CompletableFuture<Void> inBackground(Runnable task) {
        return CompletableFuture.runAsync(task, work -> new Thread(work).start());
    }

    @ParameterizedTest
    @EnumSource
    void bothEndsSendMoreThanEveryBufferBeforeEitherReceives(Pair.Kind kind) {
        long[] values = new SplittableRandom(1).longs(5_000_001).toArray();
        Payload payload = new Payload().putLongs("a", values).putDoubles("empty", new double[0]);
        try (Pair pair = Pair.over(kind)) {
            var other = inBackground(() -> pair.accepted().send(numbered(1), payload));
            pair.dialled().send(numbered(2), payload);
            other.join();
            for (Link end : List.of(pair.dialled(), pair.accepted())) {
                Message message = end.receive();
                assertThat(Arrays.mismatch(message.payload().longs("a"), values))
                        .isEqualTo(-1);
                assertThat(message.payload().doubles("empty")).isEmpty();
                assertThat(message.envelope().getChunksCount()).isZero();
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void messagesOfConcurrentSendersStayWhole(Pair.Kind kind) {
        try (Pair pair = Pair.over(kind)) {
            for (int sender = 1; sender <= 3; sender++) {
                int id = sender;
                long[] values = new long[300_000];
                Arrays.fill(values, id);
                var unused = inBackground(() -> {
                    for (int i = 0; i < 5; i++) {
                        pair.dialled().send(numbered(id), new Payload().putLongs("a", values));
                    }
                });
            }
            for (int i = 0; i < 15; i++) {
                Message message = pair.accepted().receive();
                assertThat(Arrays.stream(message.payload().longs("a")).sum())
                        .isEqualTo(300_000L * message.envelope().getEpoch());
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void aSenderIsHeldUpByAnIdleReaderUntilTheLinkEnds(Pair.Kind kind) throws Exception {
        try (Pair pair = Pair.over(kind)) {
            AtomicInteger sent = new AtomicInteger();
            Payload payload = new Payload().putBytes("a", new byte[1 << 20]);
            var sender = inBackground(() -> {
                while (sent.incrementAndGet() < 200) {
                    pair.accepted().send(numbered(1), payload);
                }
            });
            for (int before = -1; sent.get() < 32 || sent.get() != before; Thread.sleep(200)) {
                before = sent.get();
            }
            assertThat(sent.get()).isLessThan(80);
            pair.accepted().abort("enough");
            assertThatThrownBy(sender::join).hasCauseInstanceOf(LinkLostException.class);
        }
    }

    @ParameterizedTest
    @EnumSource
    void eitherEndsReasonArrivesAfterItsMessages(Pair.Kind kind) {
        for (boolean byDialler : new boolean[] {true, false}) {
            try (Pair pair = Pair.over(kind)) {
                Link leaving = byDialler ? pair.dialled() : pair.accepted();
                Link staying = byDialler ? pair.accepted() : pair.dialled();
                leaving.send(numbered(7));
                leaving.abort("the disk is full");
                assertThat(staying.receive().envelope().getEpoch()).isEqualTo(7);
                assertThatThrownBy(staying::receive).hasMessageEndingWith("ended the connection: the disk is full");
                assertThatThrownBy(() -> leaving.send(numbered(8))).isInstanceOf(LinkLostException.class);
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void pushedMessagesComeInOrderAndThenTheLoss(Pair.Kind kind) throws Exception {
        try (Pair pair = Pair.over(kind)) {
            BlockingQueue<String> events = new LinkedBlockingQueue<>();
            pair.dialled().send(numbered(1));
            pair.accepted()
                    .onMessage(message -> events.add("" + message.envelope().getEpoch()));
            pair.accepted().onLost(loss -> events.add(loss.getMessage()));
            pair.dialled().send(numbered(2));
            pair.dialled().close();
            assertThat(List.of(events.take(), events.take())).containsExactly("1", "2");
            assertThat(events.take()).endsWith("closed the connection");
            pair.listener().close();
            assertThat(events).isEmpty();
        }
    }

    @ParameterizedTest
    @EnumSource
    void aHandlerMayAnswerWithALargeMessage(Pair.Kind kind) {
        try (Pair pair = Pair.over(kind)) {
            pair.accepted().onMessage(message -> pair.accepted().send(numbered(2), message.payload()));
            pair.dialled().send(numbered(1), new Payload().putBytes("a", new byte[12 << 20]));
            assertThat(pair.dialled().receive().payload().length("a")).isEqualTo((12 << 20) / 8);
        }
    }

    @ParameterizedTest
    @EnumSource
    void heartbeatsKeepAnIdleLinkAliveAndAreNotDelivered(Pair.Kind kind) {
        try (Pair pair = Pair.over(kind)) {
            pair.dialled().watch(Duration.ofMillis(500));
            pair.accepted().watch(Duration.ofMillis(500));
            assertThat(pair.dialled().receive(Duration.ofMillis(1200))).isEmpty();
            pair.dialled().send(numbered(3));
            assertThat(pair.accepted().receive().envelope().getEpoch()).isEqualTo(3);
        }
    }

    @ParameterizedTest
    @EnumSource
    void silenceEndsTheLinkAndTheSilentSideLearnsWhy(Pair.Kind kind) {
        try (Pair pair = Pair.over(kind)) {
            pair.accepted().watch(Duration.ofMillis(100));
            assertThatThrownBy(pair.accepted()::receive).hasMessageEndingWith("was silent for 0.1 s");
            assertThatThrownBy(pair.dialled()::receive).hasMessageContaining("heard nothing from this process");
        }
    }
}
