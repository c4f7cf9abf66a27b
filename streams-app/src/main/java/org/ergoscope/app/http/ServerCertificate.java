package org.ergoscope.app.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.NetworkInterface;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.UnrecoverableKeyException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.ergoscope.app.input.InputException;
import org.ergoscope.app.settings.Settings;
import org.jspecify.annotations.Nullable;

/** The server's TLS identity: the user's key store, or a self-signed one that the JDK's keytool makes once. */
final class ServerCertificate {
    private static final String ALIAS = "ergoscope";

    /** Key stores need one. What guards the generated key is its file's permissions. */
    private static final String GENERATED_PASSWORD = "ergoscope";

    /** Longer than any test campaign, since a producer that trusts the certificate would stop when it ends. */
    private static final int VALID_DAYS = 3650;

    private ServerCertificate() {}

    /** Null when the settings ask for plain HTTP. */
    static SslContextFactory.@Nullable Server of(Settings settings, Path folder, ServerNames names) throws IOException {
        String own = settings.get(HttpSettings.KEYSTORE);
        if (own.isEmpty() && !settings.get(HttpSettings.TLS)) {
            return null;
        }
        String password = own.isEmpty() ? GENERATED_PASSWORD : settings.get(HttpSettings.KEYSTORE_PASSWORD);
        SslContextFactory.Server tls = new SslContextFactory.Server();
        tls.setKeyStore(own.isEmpty() ? generated(folder.resolve("tls"), names) : read(Path.of(own), password));
        tls.setKeyStorePassword(password);
        return tls;
    }

    private static KeyStore read(Path file, String password) {
        String problem;
        try (InputStream in = Files.newInputStream(file)) {
            KeyStore store = KeyStore.getInstance("PKCS12");
            store.load(in, password.toCharArray());
            for (String alias : Collections.list(store.aliases())) {
                if (store.isKeyEntry(alias)) {
                    return store;
                }
            }
            problem = "it holds no private key";
        } catch (FileSystemException e) {
            problem = e instanceof NoSuchFileException ? "there is no such file" : "it cannot be read";
        } catch (IOException | GeneralSecurityException e) {
            problem = e.getCause() instanceof UnrecoverableKeyException
                    ? "http.tls-password does not open it"
                    : "it is not a PKCS #12 file";
        }
        throw new InputException("Cannot serve HTTPS with %s: %s.".formatted(file, problem));
    }

    private static KeyStore generated(Path folder, ServerNames names) throws IOException {
        Path file = folder.resolve("key.p12");
        if (!Files.exists(file)) {
            PrivateFiles.createOnce(file, generate(names));
        }
        KeyStore store = read(file, GENERATED_PASSWORD);
        try {
            String text = Base64.getMimeEncoder(64, new byte[] {'\n'})
                    .encodeToString(store.getCertificate(ALIAS).getEncoded());
            Files.writeString(
                    folder.resolve("certificate.pem"),
                    "-----BEGIN CERTIFICATE-----\n" + text + "\n-----END CERTIFICATE-----\n");
        } catch (GeneralSecurityException e) {
            throw new IOException("Cannot read the certificate in %s. Delete it to get a new one.".formatted(file), e);
        }
        return store;
    }

    private static byte[] generate(ServerNames names) throws IOException {
        Path scratch = Files.createTempDirectory("ergoscope-key-");
        Path file = scratch.resolve("key.p12");
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "keytool").toString());
        command.addAll(List.of("-genkeypair", "-keyalg", "RSA", "-keysize", "2048", "-dname", "CN=Ergoscope"));
        command.addAll(List.of("-alias", ALIAS, "-validity", Integer.toString(VALID_DAYS), "-startdate", "-1d"));
        command.addAll(List.of("-ext", "SAN=" + alternativeNames(names), "-ext", "EKU=serverAuth"));
        command.addAll(List.of("-keystore", file.toString(), "-storetype", "PKCS12", "-storepass", GENERATED_PASSWORD));
        try (InputStream output =
                new ProcessBuilder(command).redirectErrorStream(true).start().getInputStream()) {
            String said = new String(output.readAllBytes(), UTF_8).strip().replaceAll("\\s+", " ");
            if (!Files.exists(file)) {
                throw new IOException(said);
            }
            return Files.readAllBytes(file);
        } catch (IOException e) {
            throw new IOException(
                    "Cannot generate a certificate with keytool (%s). Give your own in http.tls-keystore."
                            .formatted(e.getMessage()),
                    e);
        } finally {
            Files.deleteIfExists(file);
            Files.delete(scratch);
        }
    }

    /** All of the server's names that a certificate can hold, and all of the machine's addresses. */
    private static String alternativeNames(ServerNames names) throws IOException {
        Stream<String> addresses = NetworkInterface.networkInterfaces()
                .flatMap(NetworkInterface::inetAddresses)
                .map(address -> address.getHostAddress().replaceFirst("%.*", ""));
        return Stream.concat(names.all().stream(), addresses)
                .filter(name -> ServerNames.isAddress(name) || name.matches("[a-z0-9]([a-z0-9.-]*[a-z0-9])?"))
                .map(name -> ServerNames.isAddress(name) ? "ip:" + name.replaceAll("[\\[\\]]", "") : "dns:" + name)
                .distinct()
                .collect(Collectors.joining(","));
    }
}
