<configuration>
  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder class="ch.qos.logback.core.encoder.LayoutWrappingEncoder">
      <charset>UTF-8</charset>
      <layout class="io.heopack.server.observe.LogLayout">
        <format>${heopack.log-format:-${HEOPACK_LOG_FORMAT:-text}}</format>
      </layout>
    </encoder>
  </appender>

  <logger name="io.heopack" level="${heopack.log-level:-${HEOPACK_LOG_LEVEL:-INFO}}"/>
  <!-- The clients log every retry, and their configuration. The service reports what they throw, once. -->
  <logger name="org.apache.kafka" level="OFF"/>
  <logger name="org.apache.kafka.storage" level="ERROR"/>
  <logger name="kafka" level="OFF"/>
  <logger name="state.change.logger" level="OFF"/>
  <!-- A port in use is reported by the command. -->
  <logger name="io.micronaut.http.server.netty.NettyHttpServer" level="OFF"/>
  <logger name="io.micronaut.management.health" level="ERROR"/>

  <root level="WARN">
    <appender-ref ref="stderr"/>
  </root>
</configuration>
