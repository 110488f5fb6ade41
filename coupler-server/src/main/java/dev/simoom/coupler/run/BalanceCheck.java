package dev.simoom.coupler.run;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * How well a balance closes, as results show it.
 *
 * @param residual a number or a vector
 * @param size of the residual
 * @param gap why the balance cannot be checked, if it cannot
 */
record BalanceCheck(Object residual, double size, double relativeError, Optional<String> gap) {
    /** The residual of a balance that cannot be checked means nothing, so the summary has null for it. */
    void describe(Map<String, Object> balance) {
        balance.put("residual", gap.isEmpty() ? residual : Double.NaN);
        balance.put("relative_error", gap.isEmpty() ? relativeError : Double.NaN);
        gap.ifPresent(why -> balance.put("note", inWords("")));
    }

    String inWords(String unit) {
        return gap.map(why -> "not checked, because " + why)
                .orElse(String.format(
                        Locale.ROOT, "off by %.1e %s, a relative error of %.1e", size, unit, relativeError));
    }

    Optional<Double> checkedError() {
        return gap.isEmpty() ? Optional.of(relativeError) : Optional.empty();
    }
}
