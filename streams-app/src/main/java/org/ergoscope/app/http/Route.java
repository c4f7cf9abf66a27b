package org.ergoscope.app.http;

import java.io.IOException;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.ergoscope.app.input.InputException;

/**
 * What the server does for a path.
 *
 * @param path matched whole; one that ends in {@code *} matches whatever follows
 */
public record Route(Access access, String path, Action action) {
    public enum Access {
        /** A GET from a health check. It must not block, and nothing can hold it up. */
        PROBE,
        /** A GET from a scraper, which does not wait behind people's. */
        SCRAPE,
        /** Any other GET. */
        READ,
        /** A POST, which needs the token. */
        CHANGE
    }

    /**
     * A request that has passed the server's checks.
     *
     * @param rest the decoded path in the place of the route's {@code *}
     */
    public record Call(String rest, Map<String, String> query, byte[] body) {
        public String parameter(String name) {
            String value = query.get(name);
            if (value == null) {
                throw new InputException("The address lacks the parameter '%s'.".formatted(name));
            }
            return value;
        }
    }

    /** An {@link InputException} is answered with 400 and its message, and an {@link IOException} with 503. */
    public interface Action {
        CompletableFuture<Reply> start(Call call) throws IOException;
    }

    /** An action that has its reply when it returns. */
    public interface BlockingAction {
        Reply answer(Call call) throws IOException;
    }

    public static Route of(Access access, String path, BlockingAction action) {
        return new Route(access, path, call -> CompletableFuture.completedFuture(action.answer(call)));
    }

    boolean matches(String requested) {
        return path.endsWith("*") ? requested.startsWith(prefix()) : requested.equals(path);
    }

    String prefix() {
        return path.replace("*", "");
    }
}
