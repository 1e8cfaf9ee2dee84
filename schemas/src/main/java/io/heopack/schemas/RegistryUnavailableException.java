package io.heopack.schemas;

/** The registry gave no usable answer. The same call may succeed later, so the record should be held. */
public final class RegistryUnavailableException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    RegistryUnavailableException(String message) {
        super(message);
    }
}
