package io.heopack.cli;

/** The command's exit statuses. */
final class ExitStatus {
    static final int DONE = 0;
    static final int JOB_FAILED = 1;
    static final int USAGE = 2;
    static final int NO_KAFKA = 3;
    static final int LOST_A_THREAD = 4;

    private ExitStatus() {}
}
