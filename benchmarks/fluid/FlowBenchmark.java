import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.CaseReader;
import dev.simoom.fluid.flow.FlowSolver;
import dev.simoom.fluid.flow.Sources;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.Locale;

/**
 * The built-in solver's half of ./run. Arguments: cells a side, viscosity, time step, untimed steps, all steps. Prints
 * the median CPU seconds of a step, the mean continuity error, and the root mean square of w at the end.
 */
final class FlowBenchmark {
    private FlowBenchmark() {}

    public static void main(String[] args) {
        int n = Integer.parseInt(args[0]);
        double viscosity = Double.parseDouble(args[1]);
        double dt = Double.parseDouble(args[2]);
        // A small run first lets the JIT compiler finish.
        measure(24, viscosity, dt, 0, 150);
        System.out.println(measure(n, viscosity, dt, Integer.parseInt(args[3]), Integer.parseInt(args[4])));
    }

    private static String measure(int n, double viscosity, double dt, int untimed, int steps) {
        Case spec = cube(n, viscosity);
        Sources none = new Sources(spec.fluid().orElseThrow());
        FlowSolver solver = vortex(spec, n);
        double[] velocity = new double[3 * n * n * n];
        double[] pressure = new double[n * n * n];
        long[] nanos = new long[steps];
        double continuity = 0;
        for (int step = 0; step < steps; step++) {
            long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
            // All the work that the solver does in a coupled step.
            solver.advance(step * dt, dt, none);
            solver.readCells(velocity, pressure);
            solver.momentum();
            nanos[step] = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start;
            continuity += step < untimed ? 0 : dt * meanDivergence(solver, n) / (steps - untimed);
        }
        Arrays.sort(nanos, untimed, steps);
        double squares = 0;
        for (int i = 2; i < velocity.length; i += 3) {
            squares += velocity[i] * velocity[i];
        }
        return String.format(
                Locale.ROOT,
                "%g %g %g",
                1e-9 * nanos[(untimed + steps) / 2],
                continuity,
                Math.sqrt(squares / pressure.length));
    }

    private static Case cube(int n, double viscosity) {
        return CaseReader.parse("""
            format: 1
            domain: {min: [0, 0, 0], max: [%1$s, %1$s, %1$s]}
            time: {end: 1, coupling_step: 1}
            materials: {unused: {density: 2500, youngs_modulus: 1e7, poisson_ratio: 0.3}}
            fluid:
              cells: [%2$s, %2$s, %2$s]
              density: 1
              viscosity: %3$s
              boundaries: {x_min: {type: slip}, x_max: {type: slip}, y_min: {type: slip}, y_max: {type: slip},
                           z_min: {type: slip}, z_max: {type: slip}}
            """.formatted(Math.PI, n, viscosity));
    }

    /** Starts the vortex with one short impulse. */
    private static FlowSolver vortex(Case spec, int n) {
        Sources blow = new Sources(spec.fluid().orElseThrow());
        FlowSolver solver = new FlowSolver(spec, blow);
        double h = Math.PI / n;
        double[] impulse = blow.impulse;
        for (int cell = 0; cell < n * n * n; cell++) {
            double x = (cell % n + 0.5) * h;
            double y = (cell / n % n + 0.5) * h;
            double z = (cell / n / n + 0.5) * h;
            impulse[3 * cell] = h * h * h * Math.sin(x) * Math.cos(y) * Math.cos(z);
            impulse[3 * cell + 1] = -h * h * h * Math.cos(x) * Math.sin(y) * Math.cos(z);
        }
        solver.advance(0, 1e-6, blow);
        return solver;
    }

    /** From the face velocities, which the saved state holds after 24 bytes. */
    private static double meanDivergence(FlowSolver solver, int n) {
        DoubleBuffer faces = ByteBuffer.wrap(solver.save())
                .order(ByteOrder.LITTLE_ENDIAN)
                .position(24)
                .asDoubleBuffer();
        int perComponent = n * n * (n + 1);
        double sum = 0;
        for (int cell = 0; cell < n * n * n; cell++) {
            int u = cell + cell / n;
            int v = perComponent + cell + cell / (n * n) * n;
            int w = 2 * perComponent + cell;
            double high = faces.get(u + 1) + faces.get(v + n) + faces.get(w + n * n);
            sum += Math.abs(high - faces.get(u) - faces.get(v) - faces.get(w));
        }
        return sum / (Math.PI / n) / (n * n * n);
    }
}
