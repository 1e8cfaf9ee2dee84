package io.heopack.engine.control;

import io.heopack.engine.StopReason;

/** Unwinds a search from any depth. Nothing but the incumbent is used afterwards, so no method needs to tidy up. */
public final class Stop extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final StopReason reason;

    public Stop(StopReason reason) {
        super(reason.name(), null, false, false);
        this.reason = reason;
    }

    public StopReason reason() {
        return reason;
    }
}
