package dev.simoom.dem.drag;

import dev.simoom.core.exchange.Reactions;
import dev.simoom.core.exchange.StepTotals;
import dev.simoom.core.geometry.Box;
import dev.simoom.dem.state.ParticleArrays;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Lists each particle with its impulse, for a solver that builds its own sources. */
final class PointFeedback implements Feedback {
    private final ParticleArrays particles;

    PointFeedback(ParticleArrays particles) {
        this.particles = particles;
    }

    @Override
    public void addDrag(Map<String, long[]> arrays, List<StepTotals> totals, SumBound bound) {
        long[] rows = new long[Reactions.ROW * particles.owned];
        int at = 0;
        for (int i = 0; i < particles.owned; i++) {
            if (!particles.populationOf(i).drag()) {
                continue;
            }
            rows[at] = particles.id[i];
            rows[at + Reactions.DIAMETER_AT] =
                    Double.doubleToRawLongBits(2 * particles.position()[4 * i + 3]);
            for (int axis = 0; axis < 3; axis++) {
                int of = 4 * i + axis;
                rows[at + Reactions.POSITION_AT + axis] =
                        Double.doubleToRawLongBits(particles.position()[of]);
                rows[at + Reactions.VELOCITY_AT + axis] =
                        Double.doubleToRawLongBits(particles.velocity()[of]);
                rows[at + Reactions.IMPULSE_AT + axis] = Double.doubleToRawLongBits(
                        -particles.mass(i) * particles.dragGain()[of]);
            }
            at += Reactions.ROW;
        }
        arrays.put(Reactions.POINTS, Arrays.copyOf(rows, at));
    }

    @Override
    public void addVolume(Map<String, long[]> arrays, Box centres, int width) {}
}
