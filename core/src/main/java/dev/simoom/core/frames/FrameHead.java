package dev.simoom.core.frames;

import dev.simoom.core.geometry.Domain;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.particles.Population;
import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.exceptions.HdfException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * What all files of one frame share. It writes them, for the coupler and for workers alike.
 *
 * @param step the coupling steps done
 * @param particles in all parts
 */
public record FrameHead(Case spec, long step, long particles, int parts) {
    /** The file must not exist: jhdf would not truncate it. */
    public void write(Path path, Consumer<WritableHdfFile> content) throws IOException {
        Domain domain = spec.domain();
        try (WritableHdfFile file = HdfFile.write(path)) {
            file.putAttribute(FrameLayout.FORMAT_KEY, FrameLayout.FORMAT);
            file.putAttribute(FrameLayout.STEP, step);
            file.putAttribute(FrameLayout.TIME, spec.schedule().time(step));
            file.putAttribute(
                    FrameLayout.DOMAIN_MIN,
                    IntStream.range(0, 3).mapToDouble(domain.box().min()::get).toArray());
            file.putAttribute(
                    FrameLayout.DOMAIN_MAX,
                    IntStream.range(0, 3).mapToDouble(domain.box().max()::get).toArray());
            file.putAttribute(
                    FrameLayout.PERIODIC,
                    IntStream.range(0, 3)
                            .map(axis -> domain.isPeriodic(axis) ? 1 : 0)
                            .toArray());
            content.accept(file);
        } catch (HdfException | UncheckedIOException e) {
            for (Throwable cause = e; cause != null; cause = cause.getCause()) {
                if (cause instanceof IOException failure) {
                    throw failure;
                }
            }
            throw e;
        }
    }

    /** The content of a part's file. */
    public Consumer<WritableHdfFile> contentOf(FramePart part) {
        List<Population> populations = spec.populations();
        return file -> {
            file.putAttribute(FrameLayout.PARTICLES, particles);
            file.putAttribute(FrameLayout.PARTS, parts);
            if (!populations.isEmpty()) {
                file.putAttribute(
                        FrameLayout.POPULATIONS,
                        populations.stream().map(Population::name).toArray(String[]::new));
                file.putAttribute(
                        FrameLayout.FIXED,
                        populations.stream()
                                .mapToInt(p -> p.isScenery() ? 1 : 0)
                                .toArray());
            }
            part.putInto(file);
            if (spec.coarseGraining() != 1) {
                part.putCoarseGraining(
                        file,
                        populations.stream()
                                .mapToDouble(Population::coarseGraining)
                                .toArray());
            }
        };
    }
}
