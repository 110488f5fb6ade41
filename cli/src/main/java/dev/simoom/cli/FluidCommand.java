package dev.simoom.cli;

import dev.simoom.fluid.BuiltinFluid;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "fluid", description = "Run the built-in fluid solver for a coupler, until its run is over.")
@SuppressWarnings("NullAway.Init")
final class FluidCommand implements Callable<Integer> {
    @Mixin
    private JoinOptions joinOptions;

    @Override
    public Integer call() throws InterruptedException {
        return joinOptions.join(BuiltinFluid::run);
    }
}
