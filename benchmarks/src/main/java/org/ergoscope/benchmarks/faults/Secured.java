package org.ergoscope.benchmarks.faults;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.ergoscope.app.service.cluster.Cluster;
import org.ergoscope.benchmarks.faults.Trial.Result;
import org.ergoscope.benchmarks.rig.Node;
import org.ergoscope.benchmarks.rig.Rig;

/** A broker that demands SASL over TLS, and grants the service only the ACLs of docs/service/operations.md. */
final class Secured {
    private static final String LOGIN = "org.apache.kafka.common.security.plain.PlainLoginModule required";
    private static final Map<ResourceType, List<AclOperation>> ACLS = Map.of(
            ResourceType.TOPIC,
            List.of(AclOperation.READ, AclOperation.WRITE, AclOperation.CREATE, AclOperation.DESCRIBE_CONFIGS),
            ResourceType.GROUP,
            List.of(AclOperation.READ),
            ResourceType.TRANSACTIONAL_ID,
            List.of(AclOperation.WRITE));

    private final Rig rig;
    private final String password = UUID.randomUUID().toString();
    private final Path keys;
    private final int port = Rig.freePort();
    private final int inside = Rig.freePort();

    private Secured(Rig rig) {
        this.rig = rig;
        keys = rig.folder().resolve("broker.p12");
    }

    static Result run(Rig rig) throws IOException {
        return new Secured(rig).run();
    }

    private Result run() throws IOException {
        startBroker();
        grant();
        String mistaken = UUID.randomUUID().toString();
        Node refused = rig.service(client(password, mistaken));
        Path file = Files.writeString(rig.folder().resolve("password"), password + "\n");
        Map<String, String> talkative = client("${file:" + file + "}", "${file:" + file + "}");
        talkative.putAll(Map.of("log.level", "debug", "log.kafka", "info", "topics.partitions", "1"));
        try (Trial trial = new Trial(rig, rig.service(talkative), client(password, password))) {
            trial.require(refused.exitStatus() == 1, "a wrong password did not end with status 1");
            String line = refused.output();
            trial.require(
                    line.lines().count() == 1 && line.contains("refused the login") && !line.contains(mistaken),
                    "a wrong password gave: " + line);
            Result result = trial.finish("a wrong password gives one line; no secret is shown");
            String shown = trial.service.output() + trial.service.get("/metrics") + trial.service.get("/");
            trial.require(shown.contains("sasl.jaas.config") && !shown.contains(password), "a secret was shown");
            return result;
        }
    }

    private Map<String, String> client(String storePassword, String loginPassword) {
        return new HashMap<>(Map.of(
                "kafka.bootstrap.servers",
                Rig.address(port),
                "kafka.security.protocol",
                "SASL_SSL",
                "kafka.ssl.truststore.location",
                keys.toString(),
                "kafka.ssl.truststore.password",
                storePassword,
                "kafka.sasl.mechanism",
                "PLAIN",
                "kafka.sasl.jaas.config",
                LOGIN + " username=\"ergoscope\" password=\"" + loginPassword + "\";"));
    }

    private void startBroker() {
        String[] certificate = "-genkeypair -keyalg EC -dname CN=broker -ext san=ip:127.0.0.1".split(" ", -1);
        List<String> arguments = new ArrayList<>(List.of(certificate));
        arguments.addAll(List.of("-keystore", keys.toString(), "-storepass", password));
        Rig.tool("keytool", arguments.toArray(String[]::new));
        String controller = Rig.address(Rig.freePort());
        String listeners = "SASL_SSL://%s,PLAINTEXT://%s,CONTROLLER://%s"
                .formatted(Rig.address(port), Rig.address(inside), controller);
        Map<String, String> settings = new HashMap<>();
        settings.put("listeners", listeners);
        settings.put("controller.quorum.voters", "1@" + controller);
        settings.put("listener.security.protocol.map", "SASL_SSL:SASL_SSL,PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT");
        settings.put("ssl.keystore.location", keys.toString());
        settings.put("ssl.keystore.password", password);
        settings.put("sasl.enabled.mechanisms", "PLAIN");
        settings.put("listener.name.sasl_ssl.plain.sasl.jaas.config", LOGIN + " user_ergoscope=\"" + password + "\";");
        settings.put("authorizer.class.name", "org.apache.kafka.metadata.authorizer.StandardAuthorizer");
        // The broker's own traffic, and the grants below, use the plain listeners.
        settings.put("super.users", "User:ANONYMOUS");
        rig.broker(port, settings).ready();
    }

    private void grant() throws IOException {
        List<AclBinding> bindings = new ArrayList<>();
        for (String prefix : List.of("ergoscope.", "undisturbed.")) {
            ACLS.forEach((type, operations) -> operations.forEach(operation -> bindings.add(new AclBinding(
                    new ResourcePattern(type, prefix, PatternType.PREFIXED),
                    new AccessControlEntry("User:ergoscope", "*", operation, AclPermissionType.ALLOW)))));
        }
        try (Cluster cluster = Rig.connect(Crashes.client(Rig.address(inside)))) {
            cluster.await(cluster.admin().createAcls(bindings).all());
        }
    }
}
