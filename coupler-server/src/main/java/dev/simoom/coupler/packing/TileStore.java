package dev.simoom.coupler.packing;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.LongArrayList;
import dev.simoom.core.input.InputException;
import dev.simoom.core.input.Origin;
import dev.simoom.core.input.TextFiles;
import dev.simoom.core.log.Figures;
import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * A list of spheres for each tile, as rows of x, y, z and radius in a temporary file. The file has no name, so it
 * vanishes with this object or its process. Any thread may call any method.
 */
final class TileStore implements Spheres, AutoCloseable {
    static final int ROW = 4;

    /** A tile's rows are written in blocks of this many values. The last ones stay in memory. */
    private static final int BLOCK = ROW * 256;

    private static final String ADVICE =
            "Name a folder with more free space, as in SIMOOM_JAVA_OPTS=-Djava.io.tmpdir=/scratch.";

    private record Tile(LongArrayList blocks, DoubleArrayList tail) {}

    private final Origin origin;
    private final FileChannel file;
    private final List<Tile> tiles;
    private final ByteBuffer buffer = ByteBuffer.allocate(BLOCK * Double.BYTES);
    private long end;

    TileStore(int tileCount, Origin origin) {
        this.origin = origin;
        tiles = Stream.generate(() -> new Tile(new LongArrayList(), new DoubleArrayList()))
                .limit(tileCount)
                .toList();
        try {
            file = FileChannel.open(
                    Files.createTempFile("simoom-packing-", null),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    /** A packing keeps two rows for each sphere. */
    static void requireSpace(double spheres, Origin origin) {
        double needed = 2e-9 * spheres * ROW * Double.BYTES;
        double free = 1e-9 * (double) folder().getUsableSpace();
        if (needed > free) {
            throw origin.error(String.format(
                    Locale.ROOT,
                    "packing %.3g particles at random needs about %s GB in %s, and %s GB are free there. Check the"
                            + " units. %s",
                    spheres,
                    Figures.of(needed, free),
                    folder(),
                    Figures.of(free, needed),
                    ADVICE));
        }
    }

    synchronized void add(int tile, double[] centre, double radius) {
        Tile to = tiles.get(tile);
        to.tail.add(centre[0], centre[1], centre[2], radius);
        if (to.tail.size() == BLOCK) {
            write(to.tail.buffer, 0, end);
            to.blocks.add(end);
            end += buffer.capacity();
            to.tail.elementsCount = 0;
        }
    }

    synchronized int size(int tile) {
        return (tiles.get(tile).blocks.size() * BLOCK + tiles.get(tile).tail.size()) / ROW;
    }

    synchronized double[] read(int tile) {
        Tile from = tiles.get(tile);
        double[] rows = new double[ROW * size(tile)];
        try {
            for (int block = 0; block < from.blocks.size(); block++) {
                for (buffer.clear(); buffer.hasRemaining(); ) {
                    if (file.read(buffer, from.blocks.get(block) + buffer.position()) < 0) {
                        throw new EOFException();
                    }
                }
                buffer.flip().asDoubleBuffer().get(rows, block * BLOCK, BLOCK);
            }
        } catch (IOException e) {
            throw failure(e);
        }
        System.arraycopy(from.tail.buffer, 0, rows, from.blocks.size() * BLOCK, from.tail.size());
        return rows;
    }

    /** Changes a tile's rows in place, while no other thread can. */
    synchronized void update(int tile, Consumer<double[]> change) {
        double[] rows = read(tile);
        change.accept(rows);
        Tile to = tiles.get(tile);
        for (int block = 0; block < to.blocks.size(); block++) {
            write(rows, block * BLOCK, to.blocks.get(block));
        }
        System.arraycopy(rows, to.blocks.size() * BLOCK, to.tail.buffer, 0, to.tail.size());
    }

    void forEach(int tile, Visitor visitor) {
        double[] rows = read(tile);
        double[] centre = new double[3];
        for (int at = 0; at < rows.length; at += ROW) {
            System.arraycopy(rows, at, centre, 0, 3);
            visitor.accept(centre, rows[at + 3]);
        }
    }

    @Override
    public void forEach(Visitor visitor) {
        for (int tile = 0; tile < tiles.size(); tile++) {
            forEach(tile, visitor);
        }
    }

    @Override
    public void close() {
        try {
            file.close();
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private void write(double[] values, int from, long position) {
        buffer.clear().asDoubleBuffer().put(values, from, BLOCK);
        try {
            while (buffer.hasRemaining()) {
                file.write(buffer, position + buffer.position());
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private InputException failure(IOException cause) {
        return origin.error(
                "cannot keep its particles in " + folder() + ": " + TextFiles.reason(cause) + ". " + ADVICE);
    }

    private static File folder() {
        return new File(System.getProperty("java.io.tmpdir"));
    }
}
