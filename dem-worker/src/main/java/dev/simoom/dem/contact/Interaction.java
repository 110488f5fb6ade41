package dev.simoom.dem.contact;

import dev.simoom.core.contact.ContactBlock;
import dev.simoom.core.contact.Reach;
import dev.simoom.core.contact.Stage;
import java.util.List;

/** Turns the geometry and motion in a block into a force and two torques for each contact. */
public final class Interaction implements Stage {
    private final Stage[] stages;
    private final int historySize;
    private final Reach reach;
    private final int criticalColumn;

    Interaction(List<Stage> stages, int historySize, Reach reach, int criticalColumn) {
        this.stages = stages.toArray(Stage[]::new);
        this.historySize = historySize;
        this.reach = reach;
        this.criticalColumn = criticalColumn;
    }

    @Override
    public void apply(ContactBlock block) {
        block.criticalColumn = criticalColumn;
        for (Stage stage : stages) {
            stage.apply(block);
        }
    }

    /** How many history columns it uses. */
    public int historySize() {
        return historySize;
    }

    public Reach reach() {
        return reach;
    }
}
