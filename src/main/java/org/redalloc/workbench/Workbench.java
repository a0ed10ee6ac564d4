package org.redalloc.workbench;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import org.redalloc.io.internal.view.Json;

/** What one run of {@code redalloc open} holds: the versions of the study, the search for the current one, and the kept designs. */
final class Workbench {
    private static final int MOST_VERSIONS = 200;
    private static final long LONGEST_WAIT_MILLIS = 20_000;

    final Folder folder;

    /** They may be changed only within {@link #at}. */
    final KeptDesigns kept = new KeptDesigns();

    private final List<Study> history = new ArrayList<>();

    private final Object news = new Object();
    private int position;
    private volatile Run run;

    /** Counts the changes to the result. It is guarded by {@link #news}. */
    private int serial;

    Workbench(Folder folder) {
        this.folder = folder;
        history.add(folder.first);
        run = new Run(1, new StudyReading(folder.first), this::announce);
        run.start();
    }

    private void announce() {
        synchronized (news) {
            serial++;
            news.notifyAll();
        }
    }

    /** Waits a while for a result later than the one that the page has. */
    Json awaitResult(int after) throws InterruptedException {
        int seen;
        synchronized (news) {
            long end = System.currentTimeMillis() + LONGEST_WAIT_MILLIS;
            for (long left = LONGEST_WAIT_MILLIS;
                    serial == after && left > 0;
                    left = end - System.currentTimeMillis()) {
                news.wait(left);
            }
            seen = serial;
        }
        return run.json().put("serial", seen);
    }

    synchronized Json state() {
        Study study = run.reading.study;
        return run.reading
                .json()
                .put("revision", run.revision)
                .put("folder", folder.path)
                .put("isOnDisk", study.file().content != null)
                .put("isSaved", study.equals(study.file().version))
                .put("canUndo", position > 0)
                .put("canRedo", position < history.size() - 1)
                .put("kept", kept.json());
    }

    /** Does something to the revision that the page shows, and returns the state after that. */
    synchronized Json at(int revision, Runnable action) {
        current(revision);
        action.run();
        return state();
    }

    private Run current(int revision) {
        if (revision != run.revision) {
            throw new Refusal(
                    Refusal.CONFLICT, "the study was changed in another tab; this one now shows it as it stands");
        }
        return run;
    }

    synchronized void edit(UnaryOperator<Study> change) {
        Study changed = change.apply(history.get(position));
        if (changed.equals(history.get(position))) {
            return;
        }
        show(changed);
        history.subList(position + 1, history.size()).clear();
        history.add(changed);
        history.subList(0, Math.max(0, history.size() - MOST_VERSIONS)).clear();
        position = history.size() - 1;
    }

    /** Goes one version back or forward, if there is one. */
    synchronized void step(int by) {
        if (position + by >= 0 && position + by < history.size()) {
            show(history.get(position + by));
            position += by;
        }
    }

    private void show(Study study) {
        StudyReading reading = new StudyReading(study);
        run.supersede();
        run = new Run(run.revision + 1, reading, this::announce);
        run.start();
        announce();
    }

    boolean hasChangedTable() {
        return folder.withChangedTable(run.reading.study).isPresent();
    }

    void stop() {
        run.stop();
    }

    void close() {
        run.supersede();
    }

    /** A new name is the title of a study that has none of its own, so the study is read again. */
    synchronized String save(int revision, String name) {
        StudyReading reading = current(revision).reading;
        boolean isRenamed = !name.equals(reading.study.file().name);
        String message = folder.save(reading, name);
        if (isRenamed) {
            show(reading.study);
        }
        return message;
    }

    synchronized StudyReading reading(int revision) {
        return current(revision).reading;
    }

    synchronized Result result(int revision, OptionalInt point) {
        return current(revision).result(point);
    }

    synchronized Result kept(int id) {
        return kept.get(id);
    }
}
