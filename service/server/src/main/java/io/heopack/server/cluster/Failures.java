package io.heopack.server.cluster;

import java.util.stream.Stream;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.SaslAuthenticationException;

/** Puts a Kafka client's failure into one sentence that is safe to log. */
public final class Failures {
    private Failures() {}

    public static String describe(Throwable failure) {
        Throwable cause = failure;
        while (cause.getCause() != null && !(cause instanceof AuthenticationException)) {
            cause = cause.getCause();
        }
        if (comesFromJaasParser(cause)) {
            return "kafka.sasl.jaas.config cannot be parsed; check its quotes and its final semicolon";
        }
        if (cause instanceof SaslAuthenticationException) {
            return "Kafka refused the credentials (" + cause.getMessage()
                    + "); check the user name and password in kafka.sasl.jaas.config";
        }
        if (cause instanceof AuthenticationException) {
            return "the TLS handshake failed (" + cause.getMessage() + "); check the kafka.ssl settings";
        }
        if (cause instanceof AuthorizationException) {
            return "Kafka refused access (" + cause.getMessage() + "); grant the rights in docs/operations.md";
        }
        return cause.getClass().getSimpleName() + ": " + cause.getMessage();
    }

    /** That parser's messages quote the text, which holds the password. */
    private static boolean comesFromJaasParser(Throwable cause) {
        return Stream.of(cause.getStackTrace())
                .anyMatch(frame -> frame.getClassName().endsWith(".JaasConfig"));
    }
}
