package org.ergoscope.app.service;

import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxy;
import ch.qos.logback.core.AppenderBase;
import java.util.concurrent.atomic.AtomicReference;
import org.ergoscope.app.service.cluster.Failures;

/** Keeps what the embedded broker logs before it halts the process, for one line of ours. logback.xml sets it up. */
public final class BrokerFaults extends AppenderBase<ILoggingEvent> {
    private static final AtomicReference<String> LATEST =
            new AtomicReference<>("run it with --set log.kafka=error to see why");

    static String latest() {
        return String.valueOf(LATEST.get());
    }

    @Override
    protected void append(ILoggingEvent event) {
        LATEST.set(
                event.getThrowableProxy() instanceof ThrowableProxy thrown
                        ? Failures.reason(thrown.getThrowable())
                        : event.getFormattedMessage());
    }
}
