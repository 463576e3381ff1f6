/* Most fields are ASCII with a few accented letters, and the same few come again and again. This
 * remembers what the full conversion made of each such island, so it cannot disagree with that. */

#pragma once

#include "charset/brv-encoding.h"

/* All that a conversion depends on. */
typedef struct
{
  const BrvEncoding *encoding;
  guint16 settings;
  guint8 source_set; /* The set in the source's right half; BRV_SET_NONE for UTF-8. */
} BrvShortcutMode;

/* Converts one island in full, telling @report of any problem. */
typedef void (*BrvIslandFunc) (gpointer user_data, BrvSpan island, GString *out, BrvReport *report);

typedef struct _BrvShortcuts BrvShortcuts;

BrvShortcuts *brv_shortcuts_new (BrvIslandFunc func, gpointer user_data);
void brv_shortcuts_free (BrvShortcuts *self);

/* Appends a field's contents, delimiters and all. Returns FALSE and appends nothing if any part
 * depends on its neighbours, shifts to another set, or has a problem to report. */
gboolean brv_shortcuts_convert (BrvShortcuts *self, const BrvShortcutMode *mode, BrvSpan contents,
                                GString *out);
