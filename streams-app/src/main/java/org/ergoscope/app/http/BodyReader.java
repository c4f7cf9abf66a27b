package org.ergoscope.app.http;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Request;
import org.jspecify.annotations.Nullable;

/**
 * Reads a request's body without holding a thread while the client is slow. It takes from the memory that all bodies
 * share as bytes arrive, so a client that stalls holds only what it has sent.
 */
final class BodyReader implements Runnable {
    enum BodyOutcome {
        WHOLE,
        TOO_LARGE,
        NO_MEMORY
    }

    private final Request request;
    private final long limit;
    private final @Nullable Semaphore memory;
    private final List<byte[]> pieces = new ArrayList<>();
    private final CompletableFuture<BodyOutcome> outcome = new CompletableFuture<>();
    private long length;
    private int held;

    /** With no memory, what is read is thrown away. */
    BodyReader(Request request, long limit, @Nullable Semaphore memory) {
        this.request = request;
        this.limit = limit;
        this.memory = memory;
    }

    CompletableFuture<BodyOutcome> read() {
        run();
        return outcome;
    }

    byte[] body() {
        ByteBuffer body = ByteBuffer.allocate(held);
        pieces.forEach(body::put);
        pieces.clear();
        return body.array();
    }

    /** Gives the memory back. */
    void release() {
        if (memory != null) {
            memory.release(held);
        }
        pieces.clear();
        held = 0;
    }

    @Override
    public void run() {
        while (!outcome.isDone()) {
            Content.Chunk chunk = request.read();
            if (chunk == null) {
                request.demand(this);
                return;
            }
            if (Content.Chunk.isFailure(chunk)) {
                outcome.completeExceptionally(chunk.getFailure());
                return;
            }
            length += chunk.remaining();
            boolean taken = length <= limit && keep(chunk.getByteBuffer());
            chunk.release();
            if (!taken) {
                release();
                outcome.complete(length > limit ? BodyOutcome.TOO_LARGE : BodyOutcome.NO_MEMORY);
            } else if (chunk.isLast()) {
                outcome.complete(BodyOutcome.WHOLE);
            }
        }
    }

    private boolean keep(ByteBuffer bytes) {
        if (memory == null) {
            return true;
        }
        if (!memory.tryAcquire(bytes.remaining())) {
            return false;
        }
        byte[] piece = new byte[bytes.remaining()];
        bytes.get(piece);
        pieces.add(piece);
        held += piece.length;
        return true;
    }
}
