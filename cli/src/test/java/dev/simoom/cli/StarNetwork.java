package dev.simoom.cli;

import java.util.ArrayList;
import java.util.List;

/** Three network namespaces: hosts 1 and 2, each wired to a hub that routes between them. None has another link. */
final class StarNetwork implements AutoCloseable {
    static final int HUB = 0;
    static final String HUB_ADDRESS = "10.76.1.1";

    private final Processes processes;
    private final List<String> made = new ArrayList<>();

    StarNetwork(Processes processes) {
        this.processes = processes;
    }

    void build() throws Exception {
        for (int host = 0; host <= 2; host++) {
            processes.run("ip netns add " + name(host));
            made.add(name(host));
            ip(host, "link set lo up");
        }
        for (int host = 1; host <= 2; host++) {
            ip(HUB, "link add to" + host + " type veth peer name uplink netns " + name(host));
            ip(HUB, "address add 10.76." + host + ".1/24 dev to" + host);
            ip(HUB, "link set to" + host + " up");
            ip(host, "address add 10.76." + host + ".2/24 dev uplink");
            ip(host, "link set uplink up");
            ip(host, "route add default via 10.76." + host + ".1");
        }
        forward(true);
    }

    /** The prefix that runs a command on a host. */
    String on(int host) {
        return "ip netns exec " + name(host);
    }

    void unplug(int host) throws Exception {
        ip(HUB, "link set to" + host + " down");
    }

    /** Without forwarding, both hosts reach the hub but not each other. */
    void forward(boolean on) throws Exception {
        processes.run(on(HUB) + " sysctl -w net.ipv4.ip_forward=" + (on ? 1 : 0));
    }

    @Override
    public void close() throws Exception {
        for (String name : made) {
            processes.run("ip netns delete " + name);
        }
    }

    private void ip(int host, String command) throws Exception {
        processes.run("ip -n " + name(host) + " " + command);
    }

    private static String name(int host) {
        return "simoom-" + ProcessHandle.current().pid() + "-" + host;
    }
}
