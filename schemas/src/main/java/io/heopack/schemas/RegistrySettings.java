package io.heopack.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.util.Base64;
import java.util.Set;

/**
 * How to reach a Confluent-compatible schema registry.
 *
 * @param authorization the value of the Authorization header; empty for none
 * @param register whether to register the schemas that are written, rather than only look them up
 */
public record RegistrySettings(URI url, String authorization, boolean register) {
    public RegistrySettings {
        if (!Set.of("http", "https").contains(String.valueOf(url.getScheme())) || url.getHost() == null) {
            throw new IllegalArgumentException("The registry URL must start with http:// or https:// and name a host.");
        }
        if (url.getUserInfo() != null) {
            throw new IllegalArgumentException("The registry URL holds credentials; give them as their own settings.");
        }
        if (!authorization.matches("[ -~]*")) {
            throw new IllegalArgumentException("The registry token holds a line break or another unusable character.");
        }
    }

    /** No authentication, and schemas are registered. */
    public static RegistrySettings at(URI url) {
        return new RegistrySettings(url, "", true);
    }

    public RegistrySettings withBasicAuth(String user, String password) {
        String credentials = Base64.getEncoder().encodeToString((user + ":" + password).getBytes(UTF_8));
        return new RegistrySettings(url, "Basic " + credentials, register);
    }

    public RegistrySettings withBearerToken(String token) {
        return new RegistrySettings(url, "Bearer " + token.strip(), register);
    }

    public RegistrySettings lookUpOnly() {
        return new RegistrySettings(url, authorization, false);
    }

    /** Leaves the credentials out. */
    @Override
    public String toString() {
        return url.toString();
    }
}
