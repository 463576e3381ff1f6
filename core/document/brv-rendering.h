/* How a line is shown: Unicode text for Pango, and where each of its letters is in that. */

#pragma once

#include "document/brv-line.h"

typedef enum
{
  BRV_STYLE_TEXT,
  BRV_STYLE_TAG,
  BRV_STYLE_CODED, /* Indicators, and data in which positions count. */
  BRV_STYLE_BLANK, /* A blank among those. */
  BRV_STYLE_DELIMITER,
  BRV_STYLE_NON_SORT,
  BRV_STYLE_NON_SORT_MARK,
  BRV_STYLE_WAITING,    /* Marks without a letter. */
  BRV_STYLE_UNREADABLE, /* An unassigned byte or a control, shown by its value. */
  BRV_N_STYLES
} BrvStyle;

/* One for each column, and a last one for the end of the line. */
typedef struct
{
  guint offset; /* In characters. */
  guint index;  /* In bytes. */
  BrvStyle style;
} BrvSpot;

/* Tabs part tag, indicators and text. Right-to-left values stand between direction isolates. */
typedef struct
{
  GString *text;
  guint length; /* In characters. */
  guint n_columns;
  BrvSpot *spots;
} BrvRendering;

BrvRendering *brv_rendering_new (const BrvLine *line, const BrvFlavour *flavour);
void brv_rendering_free (BrvRendering *self);

/* The column whose start is nearest to a character offset. */
guint brv_rendering_find_column (const BrvRendering *self, int offset);

/* Appends a letter as it is shown on its own. Returns its style. */
BrvStyle brv_rendering_append_letter (const BrvLetter *letter, GString *out);

/* "ó = 4/2 + 6/15 · C2 6F · U+00F3". Free it. */
char *brv_rendering_spell_out (const BrvLetter *letter);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BrvRendering, brv_rendering_free)
