package dev.simoom.core.vtk;

import dev.simoom.core.input.Spelling;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Locale;
import java.util.function.DoubleConsumer;
import java.util.function.ToDoubleFunction;

/** The types of VTK's binary numbers. */
enum NumberType {
    INT8(1, ByteBuffer::get),
    UINT8(1, in -> Byte.toUnsignedInt(in.get())),
    INT16(2, ByteBuffer::getShort),
    UINT16(2, ByteBuffer::getChar),
    INT32(4, ByteBuffer::getInt),
    UINT32(4, in -> (double) Integer.toUnsignedLong(in.getInt())),
    INT64(8, in -> (double) in.getLong()),
    UINT64(8, in -> unsigned(in.getLong())),
    FLOAT32(4, ByteBuffer::getFloat),
    FLOAT64(8, ByteBuffer::getDouble);

    final int bytes;

    @SuppressWarnings("ImmutableEnumChecker") // The functions have no state.
    private final ToDoubleFunction<ByteBuffer> reader;

    NumberType(int bytes, ToDoubleFunction<ByteBuffer> reader) {
        this.bytes = bytes;
        this.reader = reader;
    }

    /** Takes the names of both the XML and the legacy format. */
    static NumberType named(String name) throws IOException {
        return switch (name.toLowerCase(Locale.ROOT).replaceFirst("^vtktype", "")) {
            case "int8", "char", "signed_char" -> INT8;
            case "uint8", "unsigned_char" -> UINT8;
            case "int16", "short" -> INT16;
            case "uint16", "unsigned_short" -> UINT16;
            case "int32", "int", "vtkidtype" -> INT32;
            case "uint32", "unsigned_int" -> UINT32;
            case "int64", "long" -> INT64;
            case "uint64", "unsigned_long" -> UINT64;
            case "float32", "float" -> FLOAT32;
            case "float64", "double" -> FLOAT64;
            default ->
                throw new IOException("it has an array of the type '" + Spelling.shown(name)
                        + "', which is not read. Save it without that array.");
        };
    }

    void read(InputStream in, ByteOrder order, long count, DoubleConsumer sink) throws IOException {
        DataInputStream data = new DataInputStream(in);
        for (long left = count; left > 0; ) {
            byte[] block = new byte[bytes * (int) Math.min(left, 1 << 13)];
            data.readFully(block);
            for (ByteBuffer values = ByteBuffer.wrap(block).order(order); values.hasRemaining(); left--) {
                sink.accept(reader.applyAsDouble(values));
            }
        }
    }

    private static double unsigned(long value) {
        return (double) value + (value < 0 ? 0x1p64 : 0);
    }
}
