package dev.simoom.dem.contact;

import dev.simoom.core.geometry.Domain;
import dev.simoom.core.spec.contacts.ContactSpec;
import dev.simoom.core.spec.fluid.FluidSpec;
import dev.simoom.dem.state.Quanta;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Assembles the stages of each law that a case can choose. A new model is one stage and one branch here. */
public final class Laws {
    private final UnaryOperator<Stage> kernels;

    /** @param kernels swaps a stage for a twin that gives the same bits; see {@link Kernels} */
    public Laws(UnaryOperator<Stage> kernels) {
        this.kernels = kernels;
    }

    /** What a block of sphere pairs needs before any interaction; walls supply these columns themselves. */
    public Stage pairGeometry(Domain domain) {
        return kernels.apply(new PairGeometry(domain.period(0), domain.period(1), domain.period(2)));
    }

    /** What a block needs after any interaction. */
    public Stage quantise(Quanta quanta) {
        return kernels.apply(new Quantise(quanta));
    }

    /** The first contact whose force is out of range, or whose overlap is past a radius; -1 if there is none. */
    public static int firstFault(ContactBlock block, Quanta quanta) {
        Quantise check = new Quantise(quanta);
        return IntStream.range(0, block.size)
                .filter(k -> !check.isStable(block.data, k))
                .findFirst()
                .orElse(-1);
    }

    public Interaction contact(ContactSpec spec) {
        Chain chain = new Chain(0);
        chain.add(new Kinematics());
        addNormal(spec, chain);
        addTangential(spec.tangential(), chain);
        addRolling(spec.rolling(), chain);
        chain.add(new Resultant(!(spec.rolling() instanceof ContactSpec.NoRolling)));
        return chain;
    }

    public Interaction lubrication(double viscosity, FluidSpec.Lubrication gaps) {
        Chain chain = new Chain(gaps.maxGap());
        chain.add(new FilmResistance.Levers());
        chain.add(new Kinematics());
        chain.add(new FilmResistance(viscosity, gaps));
        chain.add(new Resultant(true));
        return chain;
    }

    private static void addNormal(ContactSpec spec, Chain chain) {
        double kt = spec.tangential().stiffness();
        if (spec.normal() instanceof ContactSpec.Hysteretic law) {
            int column = chain.keep(HystereticNormal.HISTORY_SIZE);
            chain.add(new HystereticNormal(law.stiffness(), spec.linearStiffness(), kt, column));
        } else if (spec.normal() instanceof ContactSpec.Hooke law) {
            chain.add(new HookeNormal(law.stiffness(), kt));
            chain.add(damping(spec, 1, kt / law.stiffness()));
        } else {
            chain.add(new HertzNormal(spec.effectiveModulus(), spec.effectiveShearModulus()));
            chain.add(damping(spec, Math.sqrt(5.0 / 6), 4 * spec.effectiveShearModulus() / spec.effectiveModulus()));
        }
    }

    private static Stage damping(ContactSpec spec, double springFactor, double stiffnessRatio) {
        double ratio = spec.tangential().dampingRatio();
        double least = spec.noTension() ? 0 : Double.NEGATIVE_INFINITY;
        if (spec.damping() instanceof ContactSpec.Restitution law) {
            double factor = springFactor * RestitutionDamping.linearFactor(law.coefficient());
            return new RestitutionDamping(factor, ratio * Math.sqrt(stiffnessRatio), least);
        }
        return new ViscoelasticDamping(spec.damping().coefficient(), ratio, least);
    }

    private static void addTangential(ContactSpec.Tangential law, Chain chain) {
        if (law.model() == ContactSpec.TangentialModel.MINDLIN) {
            chain.add(new MindlinTangential(law.friction(), chain.keep(MindlinTangential.HISTORY_SIZE)));
        } else {
            int column = chain.keep(MindlinForceTangential.HISTORY_SIZE);
            chain.add(new TurnIntoPlane(column));
            chain.add(new MindlinForceTangential(law.friction(), column));
        }
    }

    private static void addRolling(ContactSpec.Rolling rolling, Chain chain) {
        if (rolling instanceof ContactSpec.Sds law) {
            int column = chain.keep(SdsRolling.HISTORY_SIZE);
            chain.add(new TurnIntoPlane(column));
            chain.add(new SdsRolling(law.friction(), law.stiffness(), law.damping(), column));
        } else if (rolling instanceof ContactSpec.Epsd2 law) {
            chain.add(new Epsd2Rolling(law.friction(), chain.keep(Epsd2Rolling.HISTORY_SIZE)));
        } else if (rolling instanceof ContactSpec.ConstantRolling law) {
            chain.add(new ConstantRolling(law.friction()));
        }
    }

    private final class Chain implements Interaction {
        private final double gap;
        private Stage[] stages = {};
        private int historySize;

        Chain(double gap) {
            this.gap = gap;
        }

        void add(Stage stage) {
            stages = Arrays.copyOf(stages, stages.length + 1);
            stages[stages.length - 1] = kernels.apply(stage);
        }

        /** Reserves history columns, and returns the first. */
        int keep(int columns) {
            historySize += columns;
            return ContactBlock.HISTORY + (historySize - columns) * ContactBlock.STRIDE;
        }

        @Override
        public void apply(ContactBlock block) {
            for (Stage stage : stages) {
                stage.apply(block);
            }
        }

        @Override
        public int historySize() {
            return historySize;
        }

        @Override
        public double gap() {
            return gap;
        }
    }
}
