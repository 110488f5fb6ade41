package dev.simoom.proto.message;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.ByteString;
import dev.simoom.proto.v1.Envelope;
import dev.simoom.proto.v1.Halo;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PayloadTest {
    private static final Envelope BODY =
            Envelope.newBuilder().setHalo(Halo.getDefaultInstance()).build();

    private static Payload sent(Payload payload) {
        Chunking receiver = new Chunking(Long.MAX_VALUE);
        Message message = null;
        for (Envelope envelope : Chunking.cut(BODY, payload)) {
            message = receiver.add(envelope);
        }
        return message.payload();
    }

    /** All its chunks share one block of memory. */
    @Test
    void anArrayAboveTwoGibibytesArrivesWhole() {
        Payload payload = new Payload();
        ByteString chunk = ByteString.copyFrom(new byte[Protocol.MAX_CHUNK_BYTES]);
        for (int i = 0; i < 5000; i++) {
            payload.append("large", chunk);
        }
        Payload received = sent(payload);

        assertThat(received.byteCount()).isEqualTo(5000L << 20);
        assertThat(received.length("large")).isEqualTo(5000 << 17);
        assertThat(received.blocks("large")).hasSize(5000);
        assertThatThrownBy(() -> received.bytes("large"))
                .isInstanceOf(ProtocolException.class)
                .hasMessageContaining("5242880000 bytes", "more processes");
    }

    @Test
    void valuesSurviveEveryWayOfCuttingTheirBytes() {
        long[] values = new Random(1).longs(300_000).toArray();
        Payload received = sent(new Payload().putLongs("a", values).putLongs("none", new long[0]));
        assertThat(Arrays.equals(received.longs("a"), values)).isTrue();
        assertThat(received.longs("none")).isEmpty();

        byte[] bytes = new Payload().putLongs("a", values, 9).bytes("a");
        for (int size = 1; size < 20; size++) {
            Payload cut = new Payload();
            for (int at = 0; at < bytes.length; at += size) {
                cut.append("a", ByteString.copyFrom(bytes, at, Math.min(size, bytes.length - at)));
            }
            assertThat(cut.longs("a")).isEqualTo(Arrays.copyOf(values, 9));
        }
    }

    @Test
    void putCopiesTheFirstValuesAsLittleEndian() {
        double[] values = {1.0, -2.0, 99};
        Payload payload = new Payload().putDoubles("a", values, 2);
        values[0] = 5;
        assertThat(HexFormat.of().formatHex(payload.bytes("a"))).isEqualTo("000000000000f03f00000000000000c0");
        assertThat(payload.doubles("a")).containsExactly(1, -2);
    }

    @Test
    void aMissingOrIllSizedArrayIsNamed() {
        Payload payload = new Payload().putBytes("odd", new byte[9]).putLongs("two", new long[2]);
        assertThatThrownBy(() -> payload.longs("absent"))
                .isInstanceOf(ProtocolException.class)
                .hasMessageContaining("'absent'");
        assertThatThrownBy(() -> payload.doubles("odd"))
                .isInstanceOf(ProtocolException.class)
                .hasMessageContaining("'odd' has 9 bytes");
        assertThatThrownBy(() -> payload.readDoubles("two", new double[3]))
                .isInstanceOf(ProtocolException.class)
                .hasMessageContaining("'two' has 2 values, but 3");
    }
}
