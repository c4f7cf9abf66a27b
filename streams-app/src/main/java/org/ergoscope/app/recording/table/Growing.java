package org.ergoscope.app.recording.table;

import java.io.FileInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;

/** A file that is still being written: a read at its end waits for more, until the thread is interrupted. */
final class Growing extends FilterInputStream {
    private static final long POLL_MILLIS = 50;

    private final FileChannel channel;
    private final Source source;

    Growing(FileInputStream file, Source source) {
        super(file);
        this.channel = file.getChannel();
        this.source = source;
    }

    @Override
    public int read() throws IOException {
        await();
        return super.read();
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        await();
        return super.read(into, offset, length);
    }

    private void await() throws IOException {
        try {
            while (channel.size() == channel.position()) {
                Source.await(POLL_MILLIS, source.name());
            }
            if (channel.size() < channel.position()) {
                throw source.gotShorter();
            }
        } catch (ClosedByInterruptException e) {
            throw new InterruptedIOException("Stopped following " + source.name() + ".");
        }
    }
}
