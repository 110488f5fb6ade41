package dev.simoom.cli;

import dev.simoom.core.input.TextFiles;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/** Standard output that throws when a write fails. {@code System.out} and PrintWriter would hide a full disk. */
final class StandardOutput extends OutputStream {
    private final OutputStream out = new FileOutputStream(FileDescriptor.out);
    private boolean failed;

    /** Unchecked, so that it passes through a PrintWriter. */
    static final class Failure extends RuntimeException {
        private static final long serialVersionUID = 1L;

        private Failure(IOException cause) {
            super("cannot write to standard output: " + TextFiles.reason(cause), cause);
        }

        /** Whether the reading process has closed the pipe, as {@code head} does. */
        boolean readerLeft() {
            return String.valueOf(getMessage()).endsWith("Broken pipe");
        }
    }

    @Override
    public void write(int value) {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
        try {
            if (!failed) {
                out.write(bytes, offset, length);
            }
        } catch (IOException e) {
            failed = true;
            throw new Failure(e);
        }
    }
}
