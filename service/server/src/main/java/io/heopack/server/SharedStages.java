package io.heopack.server;

import io.heopack.schemas.Codec;
import io.heopack.server.cluster.Loop;
import io.heopack.server.cluster.SharedAdmin;
import io.heopack.server.cluster.UnservedPrefixes;
import io.heopack.server.intake.FetchTurns;
import io.heopack.server.job.DecodingLanes;
import io.heopack.server.job.InFlightCaps;
import io.heopack.server.publish.HeavyWrites;
import io.heopack.server.schedule.Scheduler;
import io.heopack.server.trace.Tracing;
import io.heopack.settings.Settings;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/** What the tenants of an instance share: the cores, the bounds on memory, and the clients that hold nothing of any one. */
final class SharedStages {
    final Codec codec;
    final Scheduler scheduler;
    final InFlightCaps caps;
    final DecodingLanes lanes = new DecodingLanes();
    final AtomicInteger cancelledIds = new AtomicInteger();
    final HeavyWrites heavyWrites = new HeavyWrites(Runtime.getRuntime().maxMemory() / 16);
    final FetchTurns fetchTurns;
    final SharedAdmin admin;
    final WarmUp warmUp;
    final UnservedPrefixes unserved;
    final Tracing tracing;

    SharedStages(Settings settings, Tracing tracing) {
        this.tracing = tracing;
        codec = settings.codec();
        scheduler = new Scheduler(settings.workers(), settings.inFlight().workingSetBytes(), System::nanoTime);
        caps = new InFlightCaps(settings.inFlight(), System::nanoTime);
        fetchTurns = new FetchTurns(settings);
        admin = new SharedAdmin(settings);
        warmUp = new WarmUp(settings.warmUp());
        unserved = new UnservedPrefixes(settings, admin);
    }

    List<Loop> loops() {
        return List.of(fetchTurns, warmUp, unserved);
    }

    void close() {
        lanes.close();
        admin.close();
        scheduler.close();
        tracing.close();
    }
}
