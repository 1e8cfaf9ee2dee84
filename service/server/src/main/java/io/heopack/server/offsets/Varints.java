package io.heopack.server.offsets;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;

/** Unsigned numbers of any length, lowest digit first. Each byte has a digit, and above it a bit that says "more". */
enum Varints {
    /** Digits of 7 bits. */
    PLAIN(7, 0),

    /** Digits of 6 bits with the top bit set, so that a run of these and a final 0 read as one plain number. */
    NESTED(6, 0x80);

    private final int digitBits;
    private final int point;

    Varints(int digitBits, int point) {
        this.digitBits = digitBits;
        this.point = point;
    }

    int lengthOf(long value) {
        return Math.max(1, (Long.SIZE - Long.numberOfLeadingZeros(value) + digitBits - 1) / digitBits);
    }

    void write(ByteArrayOutputStream out, long... values) {
        int more = 1 << digitBits;
        for (long value : values) {
            long rest = value;
            for (; (rest >>> digitBits) != 0; rest >>>= digitBits) {
                out.write(point | more | (int) (rest & (more - 1)));
            }
            out.write(point | (int) rest);
        }
    }

    long read(ByteBuffer in) {
        int more = 1 << digitBits;
        long value = 0;
        for (int shift = 0; ; shift += digitBits) {
            byte part = in.get();
            value |= (long) (part & (more - 1)) << shift;
            if ((part & more) == 0) {
                return value;
            }
        }
    }
}
