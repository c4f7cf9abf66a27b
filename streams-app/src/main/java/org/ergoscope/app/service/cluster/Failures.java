package org.ergoscope.app.service.cluster;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.SaslAuthenticationException;
import org.apache.kafka.common.errors.SslAuthenticationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.security.JaasContext;

/** Puts what Kafka's clients throw into one line that names the cause and the fix. */
public final class Failures {
    private Failures() {}

    public static IOException explain(Throwable failure, String servers) {
        return new IOException(line(failure, servers), failure);
    }

    /** The first of a type among a failure and its causes. */
    public static <T extends Throwable> Optional<T> find(Throwable failure, Class<T> type) {
        return causes(failure).stream().filter(type::isInstance).map(type::cast).findFirst();
    }

    /** The deepest cause's message, on one line and with no full stop. */
    public static String reason(Throwable failure) {
        List<Throwable> causes = causes(failure);
        Throwable root = causes.get(causes.size() - 1);
        String message = root instanceof NoSuchFileException missing
                ? missing.getFile() + " does not exist"
                : Objects.requireNonNullElse(root.getMessage(), root.getClass().getSimpleName());
        return message.strip().replaceAll("\\s+", " ").replaceFirst("\\.$", "");
    }

    private static String line(Throwable failure, String servers) {
        if (causes(failure).stream().anyMatch(Failures::fromJaasParser)) {
            // The parser's own message quotes the text, which may be the password.
            return "Setting 'kafka.sasl.jaas.config' is missing or malformed. Write it as: LOGIN_MODULE required"
                    + " username=\"NAME\" password=\"SECRET\";";
        }
        if (find(failure, SaslAuthenticationException.class).isPresent()) {
            return "Kafka at %s refused the login: %s. Check the user name and password in kafka.sasl.jaas.config."
                    .formatted(servers, reason(failure));
        }
        if (find(failure, SslAuthenticationException.class).isPresent()) {
            return "The TLS handshake with Kafka at %s failed: %s. Check kafka.ssl.truststore.location."
                    .formatted(servers, reason(failure));
        }
        if (find(failure, AuthorizationException.class).isPresent()) {
            return "Kafka at %s denied access: %s. Grant the ACLs in docs/service/operations.md."
                    .formatted(servers, reason(failure));
        }
        if (find(failure, TimeoutException.class).isPresent()) {
            return ("Cannot reach Kafka at %s. Check that it runs ('ergoscope run' starts one), and check"
                            + " --bootstrap-servers and kafka.security.protocol.")
                    .formatted(servers);
        }
        return "Cannot use Kafka at %s: %s.".formatted(servers, reason(failure));
    }

    private static boolean fromJaasParser(Throwable failure) {
        return Arrays.stream(failure.getStackTrace())
                .anyMatch(frame -> frame.getClassName().equals(JaasContext.class.getName()));
    }

    private static List<Throwable> causes(Throwable failure) {
        List<Throwable> causes = new ArrayList<>();
        for (Throwable cause = failure; cause != null && !causes.contains(cause); cause = cause.getCause()) {
            causes.add(cause);
        }
        return causes;
    }
}
