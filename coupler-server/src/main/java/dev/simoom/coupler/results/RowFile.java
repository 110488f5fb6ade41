package dev.simoom.coupler.results;

import dev.simoom.core.log.RunLog;
import java.io.BufferedInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.slf4j.Logger;

/**
 * A text file that grows a line at a time, between a fixed head and a fixed tail. It holds only complete rows, even
 * after a write has failed. Get one from {@link RunFolder#rows}, which also closes it.
 */
public final class RowFile {
    private static final Logger LOG = RunLog.logger(RowFile.class);

    private final Path path;
    private final RandomAccessFile file;
    private final byte[] head;
    private final String tail;
    private long rows;
    private long end;

    // Not a FileChannel, which an interrupt would close in the middle of a row.
    RowFile(Path path, String head, String tail) throws IOException {
        this.path = path;
        this.head = head.getBytes(StandardCharsets.UTF_8);
        this.tail = tail;
        file = new RandomAccessFile(path.toFile(), "rw");
    }

    /** The rows so far. A checkpoint stores this, after {@link #sync}. */
    public long rows() {
        return rows;
    }

    /** Adds rows, given without line ends: all of them or none. */
    public void append(List<String> lines) {
        if (end == 0) {
            rewind(0);
        }
        byte[] added = lines.stream()
                .map(line -> line + "\n")
                .collect(Collectors.joining("", "", tail))
                .getBytes(StandardCharsets.UTF_8);
        try {
            file.seek(end);
            file.write(added);
        } catch (IOException e) {
            try {
                finish();
            } catch (IOException again) {
                e.addSuppressed(again);
            }
            throw new ResultException(path, e);
        }
        end += added.length - tail.length();
        rows += lines.size();
    }

    public void sync() {
        try {
            file.getFD().sync();
        } catch (IOException e) {
            throw new ResultException(path, e);
        }
    }

    /**
     * Keeps the first rows and drops the rest. Without a call to this, the first append empties the file. Missing rows
     * become blank lines, so that a deleted table does not stop a long run from resuming. A file with another head is
     * first copied, since a spreadsheet may only have saved it again.
     */
    public void rewind(long keep) {
        try (InputStream in = new BufferedInputStream(new FileInputStream(path.toFile()))) {
            rows = 0;
            end = head.length;
            if (Arrays.equals(in.readNBytes(head.length), head)) {
                // The tail has no line end, so it is never taken for a row.
                for (long at = end; rows < keep; ) {
                    int next = in.read();
                    if (next < 0) {
                        break;
                    }
                    at++;
                    if (next == '\n') {
                        rows++;
                        end = at;
                    }
                }
            } else {
                if (keep > 0 && file.length() > 0) {
                    LOG.warn(
                            "{} has another header than this run writes; it is kept as {}",
                            path,
                            Files.copy(path, Folders.unusedName(path, "replaced-")));
                }
                file.seek(0);
                file.write(head);
            }
            finish();
        } catch (IOException e) {
            throw new ResultException(path, e);
        }
        if (rows < keep) {
            LOG.warn(
                    "{} has lost {} of its {} rows since the checkpoint; they are left blank", path, keep - rows, keep);
            while (rows < keep) {
                append(Collections.nCopies((int) Math.min(keep - rows, 1 << 16), ""));
            }
        }
    }

    void close() throws IOException {
        file.close();
    }

    /**
     * Truncates the file after its last complete row. The tail overwrites existing bytes, so this works on a full disk.
     */
    private void finish() throws IOException {
        file.seek(end);
        file.write(tail.getBytes(StandardCharsets.UTF_8));
        file.setLength(end + tail.length());
    }
}
