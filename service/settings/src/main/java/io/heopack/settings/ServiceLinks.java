package io.heopack.settings;

import java.util.regex.Pattern;

/**
 * Recognises the variables that Kubernetes puts into every container for each Service of its namespace. A Service named
 * heopack-metrics or kafka-ui gives names that look like our settings, and are not.
 */
final class ServiceLinks {
    private static final Pattern NAME =
            Pattern.compile(".+_(SERVICE_HOST|SERVICE_PORT(_.+)?|PORT_\\d+_(TCP|UDP|SCTP)(_PROTO|_PORT|_ADDR)?)");
    private static final Pattern ADDRESS = Pattern.compile("(tcp|udp|sctp)://.+");

    private ServiceLinks() {}

    /** A name that only ends in _PORT is told by its value, so that HEOPACK_HTTP_PORT=80 is still reported. */
    static boolean isLink(String name, String value) {
        return NAME.matcher(name).matches()
                || (name.endsWith("_PORT") && ADDRESS.matcher(value).matches());
    }
}
