/* Locks on a catalogue that nothing else in the program can undo.
 *
 * SQLite takes POSIX locks, which a process loses as soon as it closes any descriptor of the file.
 * GTK's file chooser does that to all that it lists, to guess their types. Another program then
 * thinks itself alone, and deletes the log that this one is writing to. The locks of an open file
 * description have no such fault, and they and POSIX locks respect each other. */

#pragma once

/* Makes SQLite take those instead. Call it once, before any database is opened. */
void brv_locks_install (void);
