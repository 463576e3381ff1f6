/* Lets SQLite open a file that a Flatpak reaches through the document portal, as a backup on a
 * memory stick is. SQLite asks that no symbolic link be followed, and the portal of Debian 12,
 * which follows one of its own, then fails on a plain file. */

#pragma once

/* Call it once, before any database is opened. */
void brv_portal_files_install (void);
