package dev.simoom.cli;

import dev.simoom.core.input.InputException;
import dev.simoom.core.log.RunLog;
import dev.simoom.coupler.monitor.LiveRun;
import dev.simoom.coupler.plan.CaseFile;
import dev.simoom.coupler.run.Coupler;
import dev.simoom.dashboard.Dashboard;
import dev.simoom.proto.link.WebPort;
import io.grpc.BindableService;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/**
 * The monitoring services and the dashboard. They have their own class so that a run without monitoring never loads
 * them.
 */
final class MonitorEndpoints implements AutoCloseable {
    private static final Logger LOG = RunLog.logger(MonitorEndpoints.class);

    private final LiveRun live;
    private final Optional<Dashboard> dashboard;
    private final WarningListener warnings;

    MonitorEndpoints(CaseFile file, Path folder, @Nullable String page, SecurityOptions security) {
        live = new LiveRun(file, folder);
        dashboard = Optional.ofNullable(page).map(where -> Dashboard.open(live, port(where, security)));
        warnings = new WarningListener(live::warn);
    }

    /** @param where the value of --dashboard */
    static WebPort port(String where, SecurityOptions security) {
        if (!where.contains(":") && !(where.matches("[0-9]{1,5}") && Integer.parseInt(where) <= 65535)) {
            throw new InputException("--dashboard must be a port up to 65535, or HOST:PORT, but is '" + where + "'.");
        }
        return security.security().webPort(where.contains(":") ? where : "127.0.0.1:" + where);
    }

    List<BindableService> services() {
        return live.services();
    }

    void attach(Coupler coupler) {
        warnings.renew();
        coupler.showTo(live);
        dashboard.ifPresent(page -> LOG.info("The dashboard is at {}", page.url()));
    }

    @Override
    public void close() {
        warnings.close();
        dashboard.ifPresent(Dashboard::close);
    }
}
