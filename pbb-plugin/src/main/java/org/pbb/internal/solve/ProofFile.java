package org.pbb.internal.solve;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.ThreadLocalRandom;

/** A file that is written under another name, and gets its own only when it is whole. */
final class ProofFile implements AutoCloseable {

    private final Path target;
    private final Path partial;
    private Writer out;
    private boolean published;

    ProofFile(Path target) {
        this.target = target;
        partial = target.resolveSibling(target.getFileName() + "."
                + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".part");
        try {
            if (Files.exists(target) && !Files.isRegularFile(target)) {
                throw new IOException("it is not a plain file");
            }
            out = Files.newBufferedWriter(partial, StandardCharsets.US_ASCII, StandardOpenOption.CREATE_NEW);
        } catch (IOException cause) {
            throw failure(cause);
        }
    }

    Writer out() {
        return out;
    }

    /** Drops all that has been written, in favour of a text. */
    void replaceBy(String text) {
        try {
            out.close();
            out = Files.newBufferedWriter(partial, StandardCharsets.US_ASCII);
            out.write(text);
        } catch (IOException cause) {
            throw failure(cause);
        }
    }

    void publish() {
        try {
            out.close();
            Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
            published = true;
        } catch (IOException cause) {
            throw failure(cause);
        }
    }

    /** Names the file in a failure. */
    UncheckedIOException failure(IOException cause) {
        String reason = cause instanceof NoSuchFileException
                ? "no such folder"
                : cause instanceof AccessDeniedException ? "permission denied" : cause.getMessage();
        String message = "cannot write the proof to " + target + ": " + reason;
        return new UncheckedIOException(message, new IOException(message, cause));
    }

    @Override
    public void close() {
        if (published) {
            return;
        }
        try {
            try {
                out.close();
            } finally {
                Files.deleteIfExists(partial);
            }
        } catch (IOException cause) {
            throw failure(cause);
        }
    }
}
