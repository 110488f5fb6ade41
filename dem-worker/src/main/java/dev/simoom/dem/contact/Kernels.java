package dev.simoom.dem.contact;

import dev.simoom.core.contact.ContactBlock;
import dev.simoom.core.contact.Stage;
import java.util.function.UnaryOperator;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Chooses between the scalar stages and their vector twins, which give identical results. The system property
 * simoom.kernels forces {@code scalar} or {@code vector}.
 */
public final class Kernels {
    private static final Logger LOG = LoggerFactory.getLogger(Kernels.class);
    private static final String MODULE = "jdk.incubator.vector";
    /** Narrower vectors save less time than their compilation costs. */
    private static final int LEAST_LANES = 4;

    private Kernels() {}

    /** The twins are faster once compiled, but slow until then. So a stage starts scalar, and a short run stays so. */
    public static UnaryOperator<Stage> chosen() {
        return switch (System.getProperty("simoom.kernels", "auto")) {
            case "scalar" -> scalar();
            case "vector" -> vector();
            default -> ScalarThenVector::new;
        };
    }

    public static UnaryOperator<Stage> scalar() {
        return stage -> stage;
    }

    /** The scalar stages if this JVM has no Vector API. */
    public static UnaryOperator<Stage> vector() {
        return Support.PRESENT ? stage -> VectorStages.twinOf(stage) : scalar();
    }

    private static final class Support {
        static final boolean PRESENT = load();

        private static boolean load() {
            try {
                if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
                    // --add-modules would print a warning at every start, and switch off part of class-data sharing.
                    Class.forName("jdk.internal.module.Modules")
                            .getMethod("loadModule", String.class)
                            .invoke(null, MODULE);
                }
                LOG.debug(
                        "This processor's vectors hold {} doubles; vector kernels gain from {} on",
                        VectorStages.lanes(),
                        LEAST_LANES);
                return true;
            } catch (ReflectiveOperationException | LinkageError e) {
                LOG.info(
                        "Using scalar kernels, which are slower: start Java with --add-modules {} ({})",
                        MODULE,
                        e.toString());
            }
            return false;
        }
    }

    private static final class ScalarThenVector implements Stage {
        /** Compiling the twins takes about as long as they save on this many contacts. */
        private static final long SCALAR_CONTACTS = 50_000_000;
        /** A dense flow would reach that number within seconds, so it switches sooner. */
        private static final long WEIGHT_WHEN_DENSE = 100;

        private Stage stage;
        private long left = SCALAR_CONTACTS;

        ScalarThenVector(Stage stage) {
            this.stage = stage;
        }

        @Override
        public void apply(ContactBlock block) {
            stage.apply(block);
            if (left > 0) {
                left -= block.size * (block.dense ? WEIGHT_WHEN_DENSE : 1);
                if (left <= 0 && Support.PRESENT && VectorStages.lanes() >= LEAST_LANES) {
                    stage = vector().apply(stage);
                }
            }
        }
    }
}
