package dev.simoom.coupler.scheme;

import dev.simoom.coupler.checkpoint.Sections;
import java.util.Optional;

/** Whether an external solver has reported the totals that the run's balances need. */
public final class ReportedTotals {
    private static final String SAVED = "fluid.totals_reported";

    private final boolean external;
    private boolean momentum;
    private boolean enthalpy;
    private boolean boundariesUnknown;

    ReportedTotals(boolean external) {
        this.external = external;
    }

    /** A total that is left out reads as zero, so one that has only ever been zero counts as not reported. */
    void note(FluidCoupling.State state, boolean unknown) {
        momentum |= state.momentum().length() > 0 || state.boundaryImpulse().length() > 0;
        enthalpy |= state.enthalpy() != 0 || state.boundaryHeat() != 0;
        boundariesUnknown |= unknown;
    }

    /** Why the momentum balance cannot be checked, if it cannot. */
    public Optional<String> momentumGap() {
        return gap(momentum, "momentum");
    }

    /** Why the heat balance cannot be checked, if it cannot. */
    public Optional<String> heatGap() {
        return gap(enthalpy, "enthalpy");
    }

    void save(Sections state) {
        if (external) {
            state.putLongs(SAVED, momentum ? 1 : 0, enthalpy ? 1 : 0, boundariesUnknown ? 1 : 0);
        }
    }

    /** The checkpoints of release 0.1.0 do not have these flags. */
    void restore(Sections state) {
        if (state.has(SAVED)) {
            long[] flags = state.longs(SAVED);
            momentum = flags[0] != 0;
            enthalpy = flags[1] != 0;
            boundariesUnknown = flags[2] != 0;
        }
    }

    private Optional<String> gap(boolean reported, String total) {
        if (boundariesUnknown) {
            return Optional.of("the fluid solver cannot tell what crosses its boundaries");
        }
        return external && !reported ? Optional.of("the fluid solver reports no " + total) : Optional.empty();
    }
}
