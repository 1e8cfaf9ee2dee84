package io.heopack.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/**
 * How to reach a Confluent-compatible schema registry.
 *
 * @param authorization the value of the Authorization header; empty for none
 * @param register whether to register the schemas that are written, rather than only look them up
 * @param standbys other addresses of the same registry, for when one does not answer
 * @param headers sent with each call, and kept as secret as the credentials
 * @param context the registry's context that holds the subjects; empty for the default
 * @param tls null for the JVM's own trust
 */
public record RegistrySettings(
        URI url,
        String authorization,
        boolean register,
        List<URI> standbys,
        Map<String, String> headers,
        String context,
        @Nullable SSLContext tls) {
    public RegistrySettings {
        standbys = List.copyOf(standbys);
        headers = Map.copyOf(headers);
        check(url);
        standbys.forEach(RegistrySettings::check);
        if (!authorization.matches("[ -~]*")) {
            throw new IllegalArgumentException("The registry token holds a line break or another unusable character.");
        }
        headers.forEach((name, value) -> {
            if (!value.matches("[ -~]*")) {
                throw new IllegalArgumentException(
                        "The header " + name + " holds a line break or another unusable character.");
            }
        });
        if (!context.matches("[A-Za-z0-9._-]*")) {
            throw new IllegalArgumentException("The registry context may hold letters, digits, '.', '_' and '-' only.");
        }
    }

    /** No authentication, and schemas are registered. */
    public static RegistrySettings at(URI url) {
        return new RegistrySettings(url, "", true, List.of(), Map.of(), "", null);
    }

    public RegistrySettings withBasicAuth(String user, String password) {
        String credentials = Base64.getEncoder().encodeToString((user + ":" + password).getBytes(UTF_8));
        return new RegistrySettings(url, "Basic " + credentials, register, standbys, headers, context, tls);
    }

    public RegistrySettings withBearerToken(String token) {
        return new RegistrySettings(url, "Bearer " + token.strip(), register, standbys, headers, context, tls);
    }

    /** Confluent Cloud needs this beside a Bearer token: the registry's cluster id. */
    public RegistrySettings withLogicalCluster(String id) {
        return withHeader("target-sr-cluster", id);
    }

    /** Confluent Cloud needs this beside a Bearer token too: the identity pool that the token is mapped to. */
    public RegistrySettings withIdentityPool(String id) {
        return withHeader("Confluent-Identity-Pool-Id", id);
    }

    public RegistrySettings withStandbys(List<URI> others) {
        return new RegistrySettings(url, authorization, register, others, headers, context, tls);
    }

    public RegistrySettings inContext(String name) {
        return new RegistrySettings(url, authorization, register, standbys, headers, name, tls);
    }

    public RegistrySettings withTls(SSLContext trust) {
        return new RegistrySettings(url, authorization, register, standbys, headers, context, trust);
    }

    public RegistrySettings lookUpOnly() {
        return new RegistrySettings(url, authorization, false, standbys, headers, context, tls);
    }

    /** Leaves the credentials out. */
    @Override
    public String toString() {
        return urls().stream().map(URI::toString).collect(Collectors.joining(","));
    }

    List<URI> urls() {
        return Stream.concat(Stream.of(url), standbys.stream()).toList();
    }

    private RegistrySettings withHeader(String name, String value) {
        Map<String, String> more = new HashMap<>(headers);
        more.put(name, value.strip());
        return new RegistrySettings(url, authorization, register, standbys, more, context, tls);
    }

    private static void check(URI url) {
        if (!Set.of("http", "https").contains(String.valueOf(url.getScheme())) || url.getHost() == null) {
            throw new IllegalArgumentException("The registry URL must start with http:// or https:// and name a host.");
        }
        if (url.getUserInfo() != null) {
            throw new IllegalArgumentException("The registry URL holds credentials; give them as their own settings.");
        }
    }
}
