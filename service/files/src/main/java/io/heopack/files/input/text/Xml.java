package io.heopack.files.input.text;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.Reader;
import java.util.Set;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Walks through the elements of an XML document by their local names. It reads no DTD, and so no other file. */
public final class Xml {
    /** OpenDocument writes white space within a text as these elements. */
    private static final Set<String> SPACES = Set.of("s", "tab", "line-break");

    private final XMLStreamReader reader;
    private int depth;

    /** The JDK's own parser refuses a document with many escaped characters, from JDK 24 on. */
    public Xml(Reader in) throws XMLStreamException {
        InputFactoryImpl factory = new InputFactoryImpl();
        factory.configureForConvenience();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        reader = factory.createXMLStreamReader(in);
    }

    /** That of the present element; 0 before the first. */
    public int depth() {
        return depth;
    }

    /** Moves to the next element that lies anywhere within the open one of that depth. False at that one's end. */
    public boolean nextWithin(int outerDepth) throws XMLStreamException {
        while (depth >= outerDepth && reader.hasNext()) {
            if (step() == XMLStreamConstants.START_ELEMENT) {
                return true;
            }
        }
        return false;
    }

    public String name() {
        return reader.getLocalName();
    }

    public int line() {
        return reader.getLocation().getLineNumber();
    }

    /** The first of that local name; empty if there is none. */
    public String attribute(String name) {
        for (int at = 0; at < reader.getAttributeCount(); at++) {
            if (reader.getAttributeLocalName(at).equals(name)) {
                return reader.getAttributeValue(at);
            }
        }
        return "";
    }

    public int number(String attribute, int otherwise) {
        String text = attribute(attribute);
        return text.isEmpty() ? otherwise : Integer.parseInt(text);
    }

    /** All the text within the present element, to whose end it moves. */
    public String text() throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        for (int own = depth; depth >= own; ) {
            int event = step();
            if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
                text.append(reader.getText());
            } else if (event == XMLStreamConstants.START_ELEMENT && SPACES.contains(name())) {
                text.append(' ');
            }
        }
        return text.toString();
    }

    private int step() throws XMLStreamException {
        int event = reader.next();
        depth += event == XMLStreamConstants.START_ELEMENT ? 1 : event == XMLStreamConstants.END_ELEMENT ? -1 : 0;
        return event;
    }
}
