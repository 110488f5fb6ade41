package dev.simoom.coupler.results;

import dev.simoom.core.frames.FrameLayout;
import java.util.List;
import java.util.StringJoiner;

/** The text of the XDMF indexes. A frame is one line, so that an index grows and rewinds as a {@link RowFile}. */
final class Xdmf {
    static final String HEAD = "<?xml version=\"1.0\"?>\n<Xdmf Version=\"2.0\"><Domain>"
            + "<Information Name=\"format\" Value=\"" + FrameLayout.FORMAT + "\"/>"
            + "<Grid Name=\"frames\" GridType=\"Collection\" CollectionType=\"Temporal\">\n";
    static final String TAIL = "</Grid></Domain></Xdmf>";

    static final String DOUBLE = "NumberType=\"Float\" Precision=\"8\"";

    static final String WHOLE = "NumberType=\"Int\" Precision=\"4\"";
    /** ParaView's XDMF Reader takes only one digit after the $ that names a function's argument. */
    private static final int MAX_JOINED = 10;

    private Xdmf() {}

    static String particles(
            int frame, double time, List<Integer> partSizes, boolean parcels, List<FrameLayout.Extra> extras) {
        Parts parts = new Parts(frame, partSizes);
        if (parts.total() == 0) {
            return empty("particles", time);
        }
        StringBuilder grid = new StringBuilder(
                        points("particles", time, parts.total(), parts.data(FrameLayout.POSITION.name(), 3, DOUBLE)))
                .append(attribute(
                        FrameLayout.ID, 1, "Node", parts.data(FrameLayout.ID, 1, "NumberType=\"Int\" Precision=\"8\"")))
                .append(attribute(FrameLayout.POPULATION, 1, "Node", parts.data(FrameLayout.POPULATION, 1, WHOLE)));
        for (FrameLayout.Field field : FrameLayout.FIELDS) {
            if (!field.equals(FrameLayout.POSITION)) {
                grid.append(attribute(
                        field.name(), field.width(), "Node", parts.data(field.name(), field.width(), DOUBLE)));
            }
        }
        for (FrameLayout.Extra extra : extras) {
            String data = parts.data(extra.name(), extra.width(), extra.isCount() ? WHOLE : DOUBLE);
            grid.append(attribute(extra.name(), extra.width(), "Node", data));
        }
        if (parcels) {
            grid.append(attribute(
                    FrameLayout.COARSE_GRAINING, 1, "Node", parts.data(FrameLayout.COARSE_GRAINING, 1, DOUBLE)));
        }
        return grid + "</Grid>";
    }

    /** VTK fails on an empty array, but makes no point of a lone coordinate. */
    static String empty(String name, double time) {
        return points(name, time, 0, item("1", DOUBLE + " Format=\"XML\"", "0")) + "</Grid>";
    }

    private static String points(String name, double time, long count, String data) {
        return start(name, time)
                + "<Topology TopologyType=\"Polyvertex\" NodesPerElement=\"1\" NumberOfElements=\"" + count + "\"/>"
                + "<Geometry GeometryType=\"XYZ\">" + data + "</Geometry>";
    }

    static String start(String name, double time) {
        return "<Grid Name=\"" + name + "\" GridType=\"Uniform\"><Time Value=\"" + Decimals.text(time) + "\"/>";
    }

    static String attribute(String name, int width, String centre, String data) {
        return "<Attribute Name=\"" + name + "\" AttributeType=\"" + (width == 1 ? "Scalar" : "Vector") + "\" Center=\""
                + centre + "\">" + data + "</Attribute>";
    }

    static String stored(String file, String dataset, String dimensions, String type) {
        return item(dimensions, type + " Format=\"HDF\"", FrameLayout.FOLDER + "/" + file + ":/" + dataset);
    }

    private static String item(String dimensions, String attributes, String content) {
        return "<DataItem Dimensions=\"" + dimensions + "\" " + attributes + ">" + content + "</DataItem>";
    }

    private record Parts(int frame, List<Integer> sizes) {
        long total() {
            return sizes.stream().mapToLong(size -> size).sum();
        }

        /** Parts are joined, not listed as blocks, so that a reader sees the same kind of data at every time. */
        String data(String dataset, int width, String type) {
            return joined(0, sizes.size(), dataset, width == 1 ? "" : " " + width, type);
        }

        /** Joins the parts in a range. More than ten become a tree of joins. */
        private String joined(int from, int to, String dataset, String columns, String type) {
            if (to - from == 1) {
                return stored(FrameLayout.particleFile(frame, from), dataset, sizes.get(from) + columns, type);
            }
            int group = (to - from + MAX_JOINED - 1) / MAX_JOINED;
            StringJoiner function = new StringJoiner(" ; ", "JOIN(", ")");
            StringBuilder items = new StringBuilder();
            for (int first = from; first < to; first += group) {
                function.add("$" + (first - from) / group);
                items.append(joined(first, Math.min(to, first + group), dataset, columns, type));
            }
            long total = new Parts(frame, sizes.subList(from, to)).total();
            return item(
                    total + columns, type + " ItemType=\"Function\" Function=\"" + function + "\"", items.toString());
        }
    }
}
