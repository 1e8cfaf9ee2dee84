package io.heopack.settings;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import javax.net.ssl.SSLContext;
import nl.altindag.ssl.SSLFactory;
import nl.altindag.ssl.exception.GenericException;
import nl.altindag.ssl.util.CertificateUtils;
import nl.altindag.ssl.util.KeyStoreUtils;
import org.jspecify.annotations.Nullable;

/** Makes a TLS context from the files that settings name. */
final class Tls {
    private Tls() {}

    /** A PKCS12 or JKS store, or certificates in PEM. Not a record, whose text would show the password. */
    static final class Store {
        private final String setting;
        private final Path file;
        private final char[] password;

        private Store(String setting, Path file, String password) {
            this.setting = setting;
            this.file = file;
            this.password = password.toCharArray();
        }

        /** Reads the settings NAME-file and NAME-password. Returns null if no file is given. */
        static @Nullable Store read(SettingsReader read, String name) {
            String file = read.text(name + "-file", "");
            String password = read.text(name + "-password", "");
            return file.isEmpty() ? null : new Store("heopack." + name + "-file", Path.of(file), password);
        }

        private KeyStore load() {
            try {
                byte[] bytes = Files.readAllBytes(file);
                KeyStore store = new String(bytes, ISO_8859_1).contains("-----BEGIN ")
                        ? KeyStoreUtils.createTrustStore(CertificateUtils.loadCertificate(file))
                        : KeyStore.getInstance(file.toFile(), password.length == 0 ? null : password);
                if (store.size() == 0) {
                    throw new IOException("nothing in it can be read");
                }
                return store;
            } catch (IOException | GeneralSecurityException | GenericException e) {
                throw new SettingsException(setting + " cannot be used (" + e + "); check the file and its password.");
            }
        }
    }

    /** Without a truststore the JVM's is used. */
    static SSLContext context(@Nullable Store trust, @Nullable Store keys) {
        try {
            SSLFactory.Builder tls = trust == null
                    ? SSLFactory.builder().withDefaultTrustMaterial()
                    : SSLFactory.builder().withTrustMaterial(trust.load());
            return (keys == null ? tls : tls.withIdentityMaterial(keys.load(), keys.password))
                    .build()
                    .getSslContext();
        } catch (GenericException e) {
            throw new SettingsException("The registry's truststore or keystore cannot be used (" + e + ").");
        }
    }
}
