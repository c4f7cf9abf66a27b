<?xml version="1.0" encoding="UTF-8"?>
<!-- The settings log.level and log.kafka change these levels. -->
<configuration>
  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <pattern>%d{yyyy-MM-dd'T'HH:mm:ss.SSSXXX} %-5level %logger{0}: %msg%n%ex{8}</pattern>
    </encoder>
  </appender>
  <logger name="org.ergoscope" level="WARN"/>
  <!-- What is logged when the embedded broker ends the process. It is told in one line of ours. -->
  <appender name="faults" class="org.ergoscope.app.service.BrokerFaults"/>
  <logger name="org.apache.kafka.server.fault.ProcessTerminatingFaultHandler" level="ERROR" additivity="false">
    <appender-ref ref="faults"/>
  </logger>
  <logger name="org.apache.kafka.storage.internals.log.LogDirFailureChannel" level="ERROR" additivity="false">
    <appender-ref ref="faults"/>
  </logger>
  <root level="OFF">
    <appender-ref ref="stderr"/>
  </root>
</configuration>
