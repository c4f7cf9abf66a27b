package org.ergoscope.app.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.security.MessageDigest;
import org.ergoscope.app.input.InputException;
import org.ergoscope.app.settings.Settings;
import org.jspecify.annotations.Nullable;

/** The secret that every changing request carries. It has no {@code toString} that shows it. */
final class AccessToken {
    private final byte[] secret;
    private final String source;

    private AccessToken(String secret, String source) {
        this.secret = checked(secret, source).getBytes(UTF_8);
        this.source = source;
    }

    /** The token of the settings, or else that of the data folder, which is generated the first time. */
    static AccessToken of(Settings settings, Path folder) throws IOException {
        String given = settings.get(HttpSettings.TOKEN);
        if (!given.isEmpty()) {
            return new AccessToken(given, "the setting http.token");
        }
        Path file = folder.resolve("token");
        return new AccessToken(PrivateFiles.secret(file), file.toString());
    }

    /** Refuses, without showing it, a token that cannot stand in a header. */
    static String checked(String token, String source) {
        if (!token.matches("\\p{Graph}+")) {
            throw new InputException(
                    "The token in %s must be ASCII letters, digits or punctuation, with no spaces.".formatted(source));
        }
        return token;
    }

    String source() {
        return source;
    }

    /** Takes as long whichever character is wrong. */
    boolean admits(@Nullable String authorization) {
        String scheme = "Bearer ";
        return authorization != null
                && authorization.regionMatches(true, 0, scheme, 0, scheme.length())
                && MessageDigest.isEqual(
                        authorization.substring(scheme.length()).strip().getBytes(UTF_8), secret);
    }
}
