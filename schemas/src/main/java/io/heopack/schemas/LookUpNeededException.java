package io.heopack.schemas;

/**
 * A codec that must not wait needs something from the registry. Do the look-up elsewhere, then call the codec again.
 */
public final class LookUpNeededException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    interface LookUp {
        void run() throws UndecodableException;
    }

    private final String what;
    private final transient LookUp lookUp;

    LookUpNeededException(String what, LookUp lookUp) {
        super(what, null, false, false);
        this.what = what;
        this.lookUp = lookUp;
    }

    /** Equal for two calls that need the same look-up. */
    public String what() {
        return what;
    }

    /**
     * Asks the registry, and fills the codec's cache.
     *
     * @throws UndecodableException if the registry cannot supply that schema
     * @throws RegistryUnavailableException if it may answer later
     */
    public void lookUp() throws UndecodableException {
        lookUp.run();
    }
}
