package io.heopack.server.observe;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.LoggingEvent;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class LogLayoutTest {
    private static final String FORGERY = "x\"\r\n2030-01-01T00:00:00Z ERROR Forged: line\u2028\u001b[2J";

    @Test
    void userTextCannotStartALineOfText() {
        List<String> lines = layOut("text").lines().toList();

        assertThat(lines.get(0)).contains("requestId=\"x\\\"\\r\\n2030");
        assertThat(lines.subList(1, lines.size())).isNotEmpty().allMatch(line -> line.startsWith("    "));
        assertThat(String.join("", lines)).doesNotContain("\u001b", "\u2028");
    }

    @Test
    void jsonIsOneLineThatReadsBack() throws IOException {
        String line = layOut("json");

        assertThat(line.lines()).hasSize(1);
        assertThat(new ObjectMapper().readTree(line).get("requestId").asText()).isEqualTo(FORGERY);
    }

    private static String layOut(String format) {
        LogLayout layout = new LogLayout();
        layout.setFormat(format);
        LoggingEvent event = new LoggingEvent(
                "",
                new LoggerContext().getLogger("a.B"),
                Level.WARN,
                FORGERY,
                new IllegalStateException(FORGERY),
                null);
        event.setMDCPropertyMap(Map.of("requestId", FORGERY));
        return layout.doLayout(event);
    }
}
