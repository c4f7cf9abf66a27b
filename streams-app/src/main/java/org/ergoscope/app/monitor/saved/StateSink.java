package org.ergoscope.app.monitor.saved;

/** Where a monitor saves itself, as named parts. Names are short ASCII, and each part is well under 1 MiB. */
public interface StateSink {
    void put(String part, byte[] bytes);

    void delete(String part);
}
