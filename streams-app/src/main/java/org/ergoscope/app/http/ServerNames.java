package org.ergoscope.app.http;

import java.net.InetAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ergoscope.app.settings.Settings;
import org.jspecify.annotations.Nullable;

/**
 * The names that this server goes by. Refusing all others keeps a foreign web page, open in an engineer's browser, from
 * reaching the service: directly (its {@code Origin} shows), or by pointing its own name here (its {@code Host} shows).
 */
final class ServerNames {
    /** No foreign page can have this server's address for its own name, so any literal address is safe. */
    private static final Pattern ADDRESS = Pattern.compile("\\d{1,3}(\\.\\d{1,3}){3}|\\[?[0-9a-f]*:[0-9a-f:.]+]?");

    private final Set<String> names = new LinkedHashSet<>();
    private final String publicOrigin;
    private final String machine = machineName();

    ServerNames(Settings settings) {
        URI url = URI.create(settings.get(HttpSettings.URL));
        publicOrigin = url.getHost() == null ? "" : url.getScheme() + "://" + url.getRawAuthority();
        Stream.concat(
                        Stream.of("localhost", machine, settings.get(HttpSettings.HOST), url.getHost()),
                        Stream.of(settings.get(HttpSettings.ALLOWED_HOSTS).split(",")))
                .filter(name -> name != null && !name.isBlank())
                .forEach(name -> names.add(name.strip().toLowerCase(Locale.ROOT)));
    }

    static boolean isAddress(String host) {
        return ADDRESS.matcher(host).matches();
    }

    String machine() {
        return machine;
    }

    Set<String> all() {
        return names;
    }

    boolean admitsHost(String host) {
        String name = host.toLowerCase(Locale.ROOT);
        return isAddress(name) || names.contains(name);
    }

    /** Admits no origin, the page's own, and that of a proxy which {@code http.url} names. */
    boolean admitsOrigin(@Nullable String origin, @Nullable String hostHeader) {
        return origin == null
                || origin.equalsIgnoreCase("http://" + hostHeader)
                || origin.equalsIgnoreCase("https://" + hostHeader)
                || (!publicOrigin.isEmpty() && origin.equalsIgnoreCase(publicOrigin));
    }

    private static String machineName() {
        try {
            return InetAddress.getLocalHost().getHostName();
        } catch (UnknownHostException e) {
            return "localhost";
        }
    }
}
