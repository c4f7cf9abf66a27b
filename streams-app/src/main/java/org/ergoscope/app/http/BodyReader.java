package org.ergoscope.app.http;

import java.io.ByteArrayOutputStream;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Request;
import org.jspecify.annotations.Nullable;

/** Reads a request's body without holding a thread while the client is slow. */
final class BodyReader implements Runnable {
    private final Request request;
    private final long limit;
    private final @Nullable ByteArrayOutputStream kept;
    private final CompletableFuture<Boolean> whole = new CompletableFuture<>();
    private long length;

    private BodyReader(Request request, long limit, @Nullable ByteArrayOutputStream kept) {
        this.request = request;
        this.limit = limit;
        this.kept = kept;
    }

    /** The body, or empty as soon as it is over the limit. */
    static CompletableFuture<Optional<byte[]>> read(Request request, int limit) {
        ByteArrayOutputStream body = new ByteArrayOutputStream((int) Math.max(0, Math.min(limit, request.getLength())));
        BodyReader reader = new BodyReader(request, limit, body);
        reader.run();
        return reader.whole.thenApply(whole -> whole ? Optional.of(body.toByteArray()) : Optional.empty());
    }

    /** Throws away the rest of the body, up to a limit. */
    static CompletableFuture<?> skip(Request request, long limit) {
        BodyReader reader = new BodyReader(request, limit, null);
        reader.run();
        return reader.whole;
    }

    @Override
    public void run() {
        while (!whole.isDone()) {
            Content.Chunk chunk = request.read();
            if (chunk == null) {
                request.demand(this);
                return;
            }
            if (Content.Chunk.isFailure(chunk)) {
                whole.completeExceptionally(chunk.getFailure());
                return;
            }
            length += chunk.remaining();
            if (kept != null && length <= limit) {
                byte[] bytes = new byte[chunk.remaining()];
                chunk.getByteBuffer().get(bytes);
                kept.writeBytes(bytes);
            }
            chunk.release();
            if (length > limit || chunk.isLast()) {
                whole.complete(length <= limit);
            }
        }
    }
}
