package dev.simoom.core.vtk;

import dev.simoom.core.input.Spelling;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** A .vtp or .vtu file, or the .pvtp or .pvtu file that lists several. Arrays are read as they stream past. */
final class XmlReader {
    /** An array whose values follow the XML, this many bytes after the underscore. */
    private record Appended(long offset, NumberType type, long count, PointArray into) {}

    final List<Piece> pieces = new ArrayList<>();
    /** The files that hold the pieces, if this one only lists them. */
    final List<String> sources = new ArrayList<>();

    private final VtkInput in;
    private final Set<String> wanted;
    private final XMLStreamReader xml;
    private final BinaryEncoding encoding;
    private final List<Appended> appended = new ArrayList<>();

    private XmlReader(VtkInput in, Set<String> wanted) throws IOException, XMLStreamException {
        this.in = in;
        this.wanted = wanted;
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        in.hasMore();
        xml = factory.createXMLStreamReader(new XmlText(in));
        nextChild();
        VtkFile.requirePoints(attribute("type", "none"));
        encoding = new BinaryEncoding(
                attribute("byte_order", "").equals("BigEndian") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
                NumberType.named(attribute("header_type", "UInt32")),
                attribute("compressor", ""));
    }

    static XmlReader read(VtkInput in, Set<String> wanted) throws IOException {
        try {
            XmlReader reader = new XmlReader(in, wanted);
            reader.root();
            return reader;
        } catch (XMLStreamException e) {
            throw malformed(e);
        }
    }

    private void root() throws IOException, XMLStreamException {
        while (nextChild()) {
            if (xml.getLocalName().equals("AppendedData")) {
                readAppended(attribute("encoding", "").equals("base64"));
                return;
            }
            while (nextChild()) {
                if (!xml.getLocalName().equals("Piece")) {
                    skipElement();
                } else if (attribute("Source", "").isEmpty()) {
                    piece();
                } else {
                    sources.add(attribute("Source", ""));
                    skipElement();
                }
            }
        }
        if (!appended.isEmpty()) {
            throw new IOException("it has no AppendedData for its arrays. Write the file again.");
        }
    }

    private void piece() throws IOException, XMLStreamException {
        VtkFile.requireNoSurface(
                VtkInput.count(attribute("NumberOfPolys", "0")) + VtkInput.count(attribute("NumberOfStrips", "0")));
        Piece piece = new Piece(VtkInput.count(attribute("NumberOfPoints", "")), wanted);
        boolean hasPositions = false;
        while (nextChild()) {
            String parent = xml.getLocalName();
            while (nextChild()) {
                Optional<PointArray> array = Optional.empty();
                if (parent.equals("PointData")) {
                    array = piece.declare(
                            attribute("Name", ""), VtkInput.components(attribute("NumberOfComponents", "1")));
                } else if (parent.equals("Points") && xml.getLocalName().equals("DataArray") && !hasPositions) {
                    array = Optional.of(piece.positions());
                    hasPositions = true;
                }
                if (array.isPresent()) {
                    array(piece.count() * array.get().components(), array.get());
                } else {
                    skipElement();
                }
            }
        }
        if (!hasPositions && piece.count() > 0) {
            throw new IOException("a piece has no Points. Write the file again.");
        }
        pieces.add(piece);
    }

    private void array(long count, PointArray into) throws IOException, XMLStreamException {
        String name = Spelling.shown(attribute("Name", "Points"));
        String format = attribute("format", "");
        NumberType type = NumberType.named(attribute("type", ""));
        if (format.equals("appended")) {
            appended.add(new Appended(VtkInput.count(attribute("offset", "")), type, count, into));
            skipElement();
            return;
        }
        VtkInput text = new VtkInput(new ElementText());
        if (format.equals("ascii")) {
            text.numbers(count, into::add);
        } else if (!format.equals("binary")) {
            throw new IOException("the format of '" + name + "' must be ascii, binary or appended.");
        } else if (text.hasMore() || count > 0) {
            encoding.read(new Base64Input(text), type, count, into);
        }
        if (text.hasMore()) {
            throw new IOException("'" + name + "' has more than the " + count
                    + " values that its points need. Write the file again.");
        }
    }

    private void readAppended(boolean base64) throws IOException {
        if (!in.hasMore() || in.read() != '_') {
            throw new IOException("its AppendedData must start with '_'. Write the file again.");
        }
        long start = in.position();
        appended.sort(Comparator.comparingLong(Appended::offset));
        for (Appended array : appended) {
            long gap = start + array.offset - in.position();
            if (gap < 0) {
                throw new IOException("two of its appended arrays overlap. Write the file again.");
            }
            in.skipNBytes(gap);
            encoding.read(base64 ? new Base64Input(in) : in, array.type, array.count, array.into);
        }
    }

    /** Moves to the current element's next child, or returns false at its end. */
    private boolean nextChild() throws XMLStreamException {
        do {
            xml.next();
        } while (!xml.isStartElement() && !xml.isEndElement());
        return xml.isStartElement();
    }

    private void skipElement() throws XMLStreamException {
        for (long depth = 1; depth > 0; ) {
            depth += nextChild() ? 1 : -1;
        }
    }

    private String attribute(String name, String otherwise) {
        return Objects.requireNonNullElse(xml.getAttributeValue(null, name), otherwise);
    }

    private static IOException malformed(XMLStreamException e) {
        if (e.getNestedException() instanceof IOException cause) {
            return cause;
        }
        return new IOException(
                "its XML is malformed or cut short"
                        + (e.getLocation() == null
                                ? ""
                                : " at line " + e.getLocation().getLineNumber())
                        + ". Copy or write the file again.",
                e);
    }

    /** The text of the current element, without that of its children. */
    private final class ElementText extends InputStream {
        private int taken;
        private int length;
        private boolean ended;

        @Override
        public int read() throws IOException {
            try {
                while (taken == length && !ended) {
                    int event = xml.next();
                    ended = event == XMLStreamConstants.END_ELEMENT;
                    taken = 0;
                    length = xml.isCharacters() ? xml.getTextLength() : 0;
                    if (event == XMLStreamConstants.START_ELEMENT) {
                        skipElement();
                    }
                }
                return ended ? -1 : xml.getTextCharacters()[xml.getTextStart() + taken++] & 0xff;
            } catch (XMLStreamException e) {
                throw malformed(e);
            }
        }

        /** The inherited method would hide an exception after the first byte. */
        @Override
        public int read(byte[] into, int offset, int most) throws IOException {
            int count = 0;
            for (int c; count < most && (c = read()) >= 0; count++) {
                into[offset + count] = (byte) c;
            }
            return count > 0 || most == 0 ? count : -1;
        }
    }
}
