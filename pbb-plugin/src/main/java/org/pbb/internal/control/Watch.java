package org.pbb.internal.control;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.pbb.api.Limit;
import org.pbb.api.Listener;
import org.pbb.api.Settings;

/** The clock and the stop signal of one solve, shared by its threads. Every long loop calls {@link #check}. */
public final class Watch {

    private static final long POLL_NANOS = 2_000_000;
    private static final long HEAP_POLL_NANOS = 50_000_000;

    private final long start;
    private final @Nullable Watch whole;
    private final long allowedNanos;
    private final @Nullable Thread caller;
    private final @Nullable Listener listener;
    private volatile @Nullable Limit reached;
    private long nextPoll;
    private long graceNanos;
    private long endOfGrace;
    private final HeapWatch heap = new HeapWatch();
    private volatile long nextHeapPoll = HEAP_POLL_NANOS;

    /** Starts the clock. The current thread is the one whose interrupt cancels the solve. */
    public Watch(Settings settings) {
        this(settings, Thread.currentThread());
    }

    private Watch(Settings settings, @Nullable Thread caller) {
        start = System.nanoTime();
        whole = null;
        this.caller = caller;
        allowedNanos =
                settings.timeLimit().isPresent() ? nanos(settings.timeLimit().get()) : Long.MAX_VALUE;
        listener = settings.listener().orElse(null);
    }

    private Watch(Watch whole) {
        start = whole.start;
        allowedNanos = Long.MAX_VALUE;
        caller = null;
        listener = null;
        this.whole = whole;
    }

    /** Returns a watch for a part of the solve. It stops when this one does, and stopping it stops nothing else. */
    public Watch part() {
        return new Watch(this);
    }

    /** Returns a watch for one thread's last work. It stops a while after it has first seen this one stopped. */
    public Watch withGrace(Duration grace) {
        Watch part = new Watch(this);
        part.graceNanos = nanos(grace);
        return part;
    }

    /** Returns a watch that never stops by itself. */
    public static Watch unlimited() {
        return new Watch(Settings.defaults(), null);
    }

    /** Converts a duration of any length. */
    public static long nanos(Duration duration) {
        return duration.toSeconds() < Long.MAX_VALUE / 2_000_000_000 ? duration.toNanos() : Long.MAX_VALUE;
    }

    public long elapsedNanos() {
        return System.nanoTime() - start;
    }

    /** Makes every later check fail. The first reason stays. Allocates nothing. */
    public synchronized void stop(Limit limit) {
        if (reached == null) {
            reached = limit;
        }
    }

    /** Returns why the solve must stop, or null if it may go on. */
    public @Nullable Limit poll() {
        if (whole != null) {
            Limit limit = reached == null ? whole.poll() : reached;
            return limit != null && graceNanos > 0 && isInGrace() ? null : limit;
        }
        long elapsed = elapsedNanos();
        if (elapsed >= allowedNanos) {
            stop(Limit.TIME);
        } else if (caller != null && caller.isInterrupted()) {
            stop(Limit.CANCELLED);
        } else if (elapsed >= nextHeapPoll && Thread.currentThread().equals(caller)) {
            nextHeapPoll = elapsed + HEAP_POLL_NANOS;
            if (heap.isExhausted(elapsed)) {
                stop(Limit.MEMORY);
            }
        } else if (listener != null && Thread.currentThread().equals(caller) && elapsed >= nextPoll) {
            nextPoll = elapsed + POLL_NANOS;
            if (listener.isCancelled()) {
                stop(Limit.CANCELLED);
            }
        }
        return reached;
    }

    private boolean isInGrace() {
        endOfGrace = endOfGrace == 0 ? elapsedNanos() + graceNanos : endOfGrace;
        return elapsedNanos() < endOfGrace;
    }

    /** Throws {@link Stopped} if the solve must stop. */
    public void check() {
        Limit limit = poll();
        if (limit != null) {
            throw new Stopped(limit);
        }
    }
}
