package dev.simoom.core.vtk;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Base64;

/**
 * Decodes base64 text. The JDK's stream will not do: it ends at the first padding, which VTK also puts after a header,
 * and it reads ahead into the next array.
 */
final class Base64Input extends InputStream {
    private final VtkInput text;
    private ByteBuffer decoded = ByteBuffer.allocate(0);

    Base64Input(VtkInput text) {
        this.text = text;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        if (length == 0) {
            return 0;
        } else if (!decoded.hasRemaining()) {
            decode(Math.min(length, 1 << 16));
        }
        int count = Math.min(length, decoded.remaining());
        decoded.get(into, offset, count);
        return count > 0 ? count : -1;
    }

    /** Decodes whole groups of four characters, until it has this many bytes or meets padding. */
    private void decode(int bytes) throws IOException {
        byte[] groups = new byte[(bytes + 2) / 3 * 4];
        int count = 0;
        while (count < groups.length && text.hasMore()) {
            groups[count++] = (byte) text.read();
            if (count % 4 == 0 && groups[count - 1] == '=') {
                break;
            }
        }
        try {
            decoded = Base64.getDecoder().decode(ByteBuffer.wrap(groups, 0, count));
        } catch (IllegalArgumentException e) {
            throw new IOException("an array is not valid base64, or is cut short. Write the file again.", e);
        }
    }
}
