package dev.simoom.core.exchange;

import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.OutputSpec;
import dev.simoom.core.spec.time.Schedule;
import java.util.stream.LongStream;

/** The mean power that each cell of the walls' maps gave the particles in one thermal step. Its sums are exact. */
public final class WallHeatMap {
    public interface Cells {
        void accept(int wall, int cell, double watts);
    }

    /** Its two sums, which cannot be negative, hold what a cell gave and what it took. */
    private final WearSums sums = new WearSums();

    /** Whether a thermal step is the last one before a frame that shows the walls. */
    public static boolean isWanted(Case spec, Schedule.Span span) {
        if (!spec.output().includes(OutputSpec.Extra.WALLS)) {
            return false;
        }
        long stride = spec.heat().orElseThrow().stride();
        long end = Math.round(span.start() / spec.schedule().couplingStep()) + stride;
        return end >= spec.schedule().steps()
                || LongStream.range(end, Math.min(end + stride, spec.schedule().steps()))
                        .anyMatch(spec::isFrameDue);
    }

    public void add(int wall, int cell, double watts) {
        sums.add(wall, cell, Math.max(0, watts), Math.max(0, -watts));
    }

    /** By wall and cell. */
    public void forEach(Cells action) {
        sums.forEach((wall, cell, given, taken) -> action.accept(wall, cell, given - taken));
    }

    /** The given words, and then these sums. */
    public long[] appendTo(long[] head) {
        return sums.appendTo(head);
    }

    public void merge(long[] words, int from) {
        sums.merge(words, from);
    }
}
