package dev.simoom.dem.drag;

import dev.simoom.core.mesh.FluidField;
import dev.simoom.core.mesh.NodeWindow;
import dev.simoom.core.mesh.NodeWindows;
import dev.simoom.core.mesh.Stencil;
import dev.simoom.dem.state.ParticleArrays;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The fluid's fields during one coupling step, read at particles. */
@SuppressWarnings("EnumOrdinal") // The ordinals stay within this class.
final class FluidSampler {
    private final @Nullable NodeWindows mesh;

    /** By field: the place of its first component in a row, or -1 if the solver does not send it. */
    private final int[] columns = new int[FluidField.values().length];

    /** All fields side by side, with a row for each node around the worker's particles, or for each particle. */
    private double[] rows = {};

    private int width;
    private @Nullable NodeWindow window;
    private long[] ids = {};

    FluidSampler(@Nullable NodeWindows mesh) {
        this.mesh = mesh;
        Arrays.fill(columns, -1);
    }

    void update(FluidPatch patch) {
        ids = patch.ids();
        window = mesh == null ? null : mesh.window(patch.box());
        int used = 0;
        for (FluidField field : FluidField.values()) {
            columns[field.ordinal()] = patch.fields().containsKey(field) ? used : -1;
            used += has(field) ? field.components() : 0;
        }
        width = (used + 3) / 4 * 4;
        int length = width * (window == null ? ids.length : window.size());
        if (rows.length < length || rows.length > 4L * length) {
            rows = new double[length + length / 8];
        }
        patch.fields().forEach((field, values) -> copy(values, field.components(), columns[field.ordinal()]));
    }

    private void copy(double[] values, int components, int column) {
        for (int component = 0; component < components; component++) {
            for (int at = component, place = column + component; at < values.length; at += components, place += width) {
                rows[place] = values[at];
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
                stencil.interpolateRows(rows, values);
            } else if (width > 0) {
                System.arraycopy(rows, width * Arrays.binarySearch(ids, particles.id[i]), values, 0, width);
            }
        }

        /** @param otherwise the value if the solver does not send this field */
        double read(FluidField field, int component, double otherwise) {
            int column = columns[field.ordinal()];
            return column < 0 ? otherwise : values[column + component];
        }
    }
}
