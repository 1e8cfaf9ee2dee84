package io.heopack.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import io.heopack.avro.CancelRequest;
import io.heopack.schemas.Codec;
import io.heopack.schemas.MessageType;
import io.heopack.schemas.Payload;
import io.heopack.schemas.RegistryUnavailableException;
import io.heopack.schemas.UndecodableException;
import io.heopack.testkit.External;
import io.heopack.testkit.RegistryStandIn;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The registry's settings, by what they do to a codec's calls. */
class RegistryAccessTest {
    private static final CancelRequest MESSAGE = new CancelRequest("id");

    private final List<RegistryStandIn> open = new ArrayList<>();

    @AfterEach
    void closeAll() {
        open.forEach(RegistryStandIn::close);
    }

    @Test
    void theNextAddressIsTriedWhenOneIsDownOrFailing() throws Exception {
        RegistryStandIn down = registry();
        RegistryStandIn failing = registry();
        down.close();
        failing.away = true;

        assertThat(roundTrip(codec(
                        "url",
                        down.url() + ", " + failing.url() + "," + registry().url())))
                .isEqualTo(MESSAGE);
    }

    @Test
    void aRedirectKeepsItsPostButNoCredentialsGoToAnUnlistedServer() throws Exception {
        RegistryStandIn old = registry();
        RegistryStandIn moved = registry();
        old.movedTo = moved.url();

        assertThat(roundTrip(
                        codec("url", old.url(), "token", "t", "logical-cluster", "lsrc-1", "identity-pool", "pool-2")))
                .isEqualTo(MESSAGE);

        assertThat(Stream.of("Authorization", "target-sr-cluster", "Confluent-Identity-Pool-Id")
                        .map(old.lastHeaders::get))
                .containsExactly(List.of("Bearer t"), List.of("lsrc-1"), List.of("pool-2"));
        assertThat(moved.lastHeaders.get("Authorization")).isNull();
        moved.authorization = "Bearer t";
        assertThat(roundTrip(codec("url", old.url() + "," + moved.url(), "token", "t")))
                .isEqualTo(MESSAGE);
    }

    @Test
    void aRedirectInACircleEnds() throws Exception {
        RegistryStandIn registry = registry();
        registry.movedTo = registry.url();

        assertThatThrownBy(() -> roundTrip(codec("url", registry.url()))).hasMessageContaining("redirects more than");
    }

    /** The default context has another schema under the same number. */
    @Test
    void anIdIsLookedUpInItsContext() throws Exception {
        RegistryStandIn registry = registry();
        registry.register("other", "\"long\"");
        Codec codec = codec("url", registry.url(), "context", "plant");

        assertThat(roundTrip(codec)).isEqualTo(MESSAGE);
        assertThat(codec.decodeRecord(
                        MessageType.CANCEL,
                        Payload.of("elsewhere", codec.encode(MessageType.CANCEL, "t", MESSAGE)),
                        Map.of()))
                .isEqualTo(MESSAGE);
    }

    @Test
    void aForbiddenIdIsHeldWhenTheCredentialsAreRefusedAltogether() throws Exception {
        RegistryStandIn registry = registry();
        registry.forbidsUnknownIds = true;
        Codec codec = codec("url", registry.url());
        byte[] value = codec.encode(MessageType.CANCEL, "t", MESSAGE);
        registry.authorization = "Bearer other";

        assertThatThrownBy(() -> codec.decode(MessageType.CANCEL, value))
                .isInstanceOf(RegistryUnavailableException.class)
                .hasMessageContaining("credentials");
    }

    @Test
    @Tag("slow")
    void aPrivateCertificateIsTrustedFromAStoreOrFromPem(@TempDir Path folder) throws Exception {
        Path keys = External.keyStore(folder, "secret");
        KeyStore store = KeyStore.getInstance(keys.toFile(), "secret".toCharArray());
        Path pem = Files.writeString(
                folder.resolve("ca.pem"),
                "-----BEGIN CERTIFICATE-----\n"
                        + Base64.getMimeEncoder()
                                .encodeToString(store.getCertificate("mykey").getEncoded())
                        + "\n-----END CERTIFICATE-----\n");
        HttpsServer https = HttpsServer.create();
        var own = settings("url", "https://127.0.0.1", "keystore-file", keys, "keystore-password", "secret");
        https.setHttpsConfigurator(new HttpsConfigurator(own.registry().tls()));
        open.add(new RegistryStandIn(https));
        URI url = open.get(0).url();

        assertThat(roundTrip(codec("url", url, "truststore-file", keys, "truststore-password", "secret")))
                .isEqualTo(MESSAGE);
        assertThat(roundTrip(codec("url", url, "truststore-file", pem))).isEqualTo(MESSAGE);
        assertThatThrownBy(() -> roundTrip(codec("url", url))).hasMessageContaining("truststore");
        assertThatThrownBy(() -> codec("url", url, "truststore-file", keys, "truststore-password", "mistaken"))
                .hasMessageContaining("heopack.registry.truststore-file")
                .hasMessageNotContaining("mistaken");
    }

    private RegistryStandIn registry() throws IOException {
        open.add(new RegistryStandIn());
        return open.get(open.size() - 1);
    }

    private static CancelRequest roundTrip(Codec codec) throws UndecodableException {
        return codec.decodeRecord(
                MessageType.CANCEL, Payload.of("t", codec.encode(MessageType.CANCEL, "t", MESSAGE)), Map.of());
    }

    private static Codec codec(Object... namesAndValues) {
        return settings(namesAndValues).codec();
    }

    private static Settings settings(Object... namesAndValues) {
        Map<String, String> given = new HashMap<>();
        for (int at = 0; at < namesAndValues.length; at += 2) {
            given.put("heopack.registry." + namesAndValues[at], namesAndValues[at + 1].toString());
        }
        return SettingSources.read(given);
    }
}
