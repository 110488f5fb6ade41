package dev.simoom.proto.message;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HexFormat;
import org.junit.jupiter.api.Test;

class PayloadTest {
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
