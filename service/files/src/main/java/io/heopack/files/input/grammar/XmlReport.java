package io.heopack.files.input.grammar;

import io.heopack.files.input.table.Table;
import io.heopack.files.input.text.Cell;
import io.heopack.files.input.text.InputFile;
import io.heopack.files.input.text.Xml;
import java.io.StringReader;
import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/** Reads the XML reports of JUnit, NUnit, xUnit.net and Visual Studio (TRX). */
final class XmlReport {
    private static final Pattern START = Pattern.compile("\\s*<(\\?xml|!--|testsuite|test-r|TestRun|assembl)");
    private static final Pattern CLOCK = Pattern.compile("(\\d{1,6}):(\\d\\d):(\\d\\d(?:\\.\\d{1,9})?)");

    private final InputFile source;
    private final TestTimes tests;

    private XmlReport(InputFile source) {
        this.source = source;
        tests = new TestTimes(source);
    }

    static boolean mayBeOne(InputFile source) {
        return START.matcher(source.text()).lookingAt();
    }

    static Table tableOf(InputFile source) {
        XmlReport report = new XmlReport(source);
        try {
            report.readWithin(new Xml(new StringReader(source.text().stripLeading())), "");
        } catch (XMLStreamException e) {
            String cause = "this is not valid XML: "
                    + String.valueOf(e.getMessage()).lines().findFirst().orElse("");
            throw source.error(e.getLocation() == null ? 1 : e.getLocation().getLineNumber(), cause);
        }
        return report.tests.toTable();
    }

    /** Reads what lies in the present element, and returns the time of all that. */
    private BigDecimal readWithin(Xml xml, String suite) throws XMLStreamException {
        BigDecimal total = BigDecimal.ZERO;
        for (int depth = xml.depth(); xml.nextWithin(depth); ) {
            TestTimes.Test test = testAt(xml, suite);
            if (test != null) {
                tests.add(test);
                total = total.add(test.seconds());
                // The results within a result are the rows of a data-driven test, which run as one.
                xml.text();
            } else if (xml.name().equals("testsuite")) {
                total = total.add(readSuite(xml));
            }
        }
        return total;
    }

    private BigDecimal readSuite(Xml xml) throws XMLStreamException {
        String name = xml.attribute("name");
        BigDecimal stated = secondsIn(xml, "time");
        BigDecimal within = readWithin(xml, name);
        tests.addSetup(name, stated.subtract(within));
        return stated.max(within);
    }

    /** NUnit 3 has a full name and a duration, where NUnit 2 has a name and a time. */
    private TestTimes.@Nullable Test testAt(Xml xml, String suite) {
        String name = xml.attribute(xml.attribute("fullname").isEmpty() ? "name" : "fullname");
        String time = xml.attribute("duration").isEmpty() ? "time" : "duration";
        return switch (xml.name()) {
            case "testcase" -> testOf(xml, name, xml.attribute("classname"), "time", suite);
            case "test-case" -> testOf(xml, name, xml.attribute("classname"), time, suite);
            case "test" -> xml.attribute(time).isEmpty() ? null : testOf(xml, name, xml.attribute("type"), time, suite);
            case "UnitTestResult" -> testOf(xml, xml.attribute("testName"), "", time, suite);
            default -> null;
        };
    }

    private TestTimes.Test testOf(Xml xml, String name, String type, String time, String suite) {
        String id = type.isEmpty() || name.startsWith(type) ? name : type + "." + name;
        return new TestTimes.Test(xml.line(), id, secondsIn(xml, time), type, xml.attribute("file"), suite);
    }

    /** A test that did not run may have no time. Beside a point, a comma is Surefire's mark for thousands, and alone it is a locale's decimal mark. */
    private BigDecimal secondsIn(Xml xml, String attribute) {
        String text = xml.attribute(attribute).strip();
        Matcher clock = CLOCK.matcher(text);
        if (clock.matches()) {
            long minutes = 60 * Long.parseLong(clock.group(1)) + Long.parseLong(clock.group(2));
            return new BigDecimal(clock.group(3)).add(BigDecimal.valueOf(60 * minutes));
        }
        String plain = text.isEmpty() ? "0" : text.replace(",", text.contains(".") ? "" : ".");
        if (!plain.matches("(\\d{1,20}\\.?|\\d{0,20}\\.\\d{1,30})([eE][-+]?\\d{1,2})?")) {
            throw source.error(
                    xml.line(), "the " + attribute + " is " + Cell.quoted(text) + "; give a number of seconds");
        }
        return new BigDecimal(plain);
    }
}
