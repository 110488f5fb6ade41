package dev.simoom.dem.drag;

import dev.simoom.core.mesh.FluidField;
import dev.simoom.core.mesh.NodeWindow;
import dev.simoom.core.mesh.NodeWindows;
import dev.simoom.core.mesh.Stencil;
import dev.simoom.dem.state.ParticleArrays;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The fluid's fields during one coupling step, read at particles. */
@SuppressWarnings("EnumOrdinal") // The ordinals stay within this class.
final class FluidSampler {
    /** Reading a particle's fields from rows saves about as much as copying this many nodes costs. */
    private static final int NODES_PER_PARTICLE = 3;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Sent(double[] values, int components, int column) {}

    private final @Nullable NodeWindows mesh;

    /** By field: the place of its first component in a row, or -1 if the solver does not send it. */
    private final int[] columns = new int[FluidField.values().length];

    /** All fields side by side, with a row for each node around the worker's particles, or for each particle. */
    private double[] rows = {};

    /** The fields as they came, if the particles are too few to repay copying them into rows. Else empty. */
    private List<Sent> sent = List.of();

    private int width;
    private @Nullable NodeWindow window;
    private long[] ids = {};

    FluidSampler(@Nullable NodeWindows mesh) {
        this.mesh = mesh;
        Arrays.fill(columns, -1);
    }

    void update(FluidPatch patch, int particles) {
        ids = patch.ids();
        window = mesh == null ? null : mesh.window(patch.box());
        int used = 0;
        for (FluidField field : FluidField.values()) {
            columns[field.ordinal()] = patch.fields().containsKey(field) ? used : -1;
            used += has(field) ? field.components() : 0;
        }
        width = (used + 3) / 4 * 4;
        List<Sent> fields = patch.fields().entrySet().stream()
                .map(field -> new Sent(
                        field.getValue(),
                        field.getKey().components(),
                        columns[field.getKey().ordinal()]))
                .toList();
        if (window != null && window.size() > (long) NODES_PER_PARTICLE * particles) {
            sent = fields;
            rows = new double[0];
            return;
        }
        sent = List.of();
        int length = width * (window == null ? ids.length : window.size());
        if (rows.length < length || rows.length > 4L * length) {
            rows = new double[length + length / 8];
        }
        fields.forEach(this::copy);
    }

    private void copy(Sent field) {
        double[] values = field.values;
        for (int at = 0, place = field.column; at < values.length; place += width) {
            rows[place] = values[at++];
            if (field.components == 3) {
                rows[place + 1] = values[at++];
                rows[place + 2] = values[at++];
            }
        }
    }

    boolean has(FluidField field) {
        return columns[field.ordinal()] >= 0;
    }

    /** Whether the fields can be read anywhere. With points exchange, only the particles that feel drag are sampled. */
    boolean hasMesh() {
        return mesh != null;
    }

    /** One thread's place in the fields. It reads all of them as it moves. */
    final class Cursor {
        private final @Nullable Stencil stencil = window == null ? null : window.newStencil();
        private final double[] values = new double[width];

        void moveTo(ParticleArrays particles, int i) {
            if (stencil != null) {
                double[] x = particles.position();
                stencil.moveTo(x[4 * i], x[4 * i + 1], x[4 * i + 2]);
                if (sent.isEmpty()) {
                    stencil.interpolateRows(rows, values);
                } else {
                    interpolateSent(stencil);
                }
            } else if (width > 0) {
                System.arraycopy(rows, width * Arrays.binarySearch(ids, particles.id[i]), values, 0, width);
            }
        }

        /** It gives the same bits as the rows do. */
        private void interpolateSent(Stencil place) {
            for (Sent field : sent) {
                for (int component = 0; component < field.components; component++) {
                    values[field.column + component] = place.interpolate(field.values, field.components, component);
                }
            }
        }

        /** @param otherwise the value if the solver does not send this field */
        double read(FluidField field, int component, double otherwise) {
            int column = columns[field.ordinal()];
            return column < 0 ? otherwise : values[column + component];
        }
    }
}
