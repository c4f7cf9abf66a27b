package org.ergoscope.app.broker;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ScramCredentialInfo;
import org.apache.kafka.clients.admin.ScramMechanism;
import org.apache.kafka.clients.admin.UserScramCredentialUpsertion;

/**
 * The embedded broker's listener for other machines. They log in with SCRAM, which never sends the password itself, or
 * with PLAIN, since Kafka 4 refuses the SCRAM of librdkafka before 2.6.1. The records that follow are not encrypted.
 */
public final class RemoteAccess {
    public static final String USER = "ergoscope";

    private static final String LISTENER = "SASL_PLAINTEXT";
    private static final ScramMechanism MECHANISM = ScramMechanism.SCRAM_SHA_256;

    /** The least that Kafka allows, and what each login costs its client. */
    private static final int ITERATIONS = 4096;

    private final String bound;
    private final String advertised;
    private final String password;

    private RemoteAccess(String bound, String advertised, String password) {
        this.bound = bound;
        this.advertised = advertised;
        this.password = password;
    }

    /** Port 0 takes a free one. Throws with one line for the user if this machine cannot listen there. */
    public static RemoteAccess of(String host, int port, String password) throws IOException {
        try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getByName(host))) {
            String known = socket.getInetAddress().isAnyLocalAddress()
                    ? InetAddress.getLocalHost().getHostName()
                    : host;
            return new RemoteAccess(
                    address(host, socket.getLocalPort()), address(known, socket.getLocalPort()), password);
        } catch (IOException e) {
            throw new IOException(
                    ("The embedded broker cannot listen on %s: %s. Set broker.host to a name or address of this"
                                    + " machine, and broker.host-port to a free port.")
                            .formatted(address(host, port), e.getMessage()),
                    e);
        }
    }

    /** What other machines take as {@code bootstrap.servers}. */
    public String address() {
        return advertised;
    }

    void addListener(Map<String, String> settings) {
        String local = String.valueOf(settings.get("listeners"));
        settings.put("listeners", local + "," + LISTENER + "://" + bound);
        settings.put("advertised.listeners", local + "," + LISTENER + "://" + advertised);
        settings.put(
                "listener.security.protocol.map",
                "PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT," + LISTENER + ":" + LISTENER);
        settings.put("sasl.enabled.mechanisms", MECHANISM.mechanismName() + ",PLAIN");
        settings.put(
                "listener.name.sasl_plaintext.plain.sasl.jaas.config",
                "org.apache.kafka.common.security.plain.PlainLoginModule required user_%s=\"%s\";"
                        .formatted(USER, password.replace("\\", "\\\\").replace("\"", "\\\"")));
        settings.put(
                "listener.name.sasl_plaintext.scram-sha-256.sasl.jaas.config",
                "org.apache.kafka.common.security.scram.ScramLoginModule required;");
    }

    /** Replaces the password that the running broker knows, through its loopback address. */
    void storePassword(String servers) throws IOException {
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", servers, "enable.metrics.push", false))) {
            ScramCredentialInfo kind = new ScramCredentialInfo(MECHANISM, ITERATIONS);
            admin.alterUserScramCredentials(List.of(new UserScramCredentialUpsertion(USER, kind, password)))
                    .all()
                    .get();
        } catch (ExecutionException e) {
            throw new IOException("The embedded broker did not take its password: " + e.getMessage(), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("Interrupted while the embedded broker was starting.");
        }
    }

    private static String address(String host, int port) {
        return (host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host) + ":" + port;
    }
}
