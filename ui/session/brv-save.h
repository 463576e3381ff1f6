/* One save of a record, as a job of BrvLibrary. A record's saves can be queued without waiting for
 * each other, since each takes over the numbers that the one before it has left. */

#pragma once

#include "catalog/brv-catalog.h"

/* What brv_catalog_save_numbered() takes and updates. */
typedef struct
{
  gint64 id;
  gint64 revision;
  gint64 number;
} BrvSaveTarget;

typedef enum
{
  BRV_SAVE_EDIT,
  BRV_SAVE_UNDO,   /* It takes back the save before. */
  BRV_SAVE_TO_BIN, /* It writes no record, and puts what the saves before it made in the bin. */
} BrvSaveKind;

typedef struct
{
  BrvSaveKind kind;
  gpointer draft;    /* For the main thread only, like @shown. */
  BrvRecord *shown;  /* The record as the editor had it. */
  BrvRecord *record; /* What is written: the same, or less. */
  BrvSaveTarget queued_for;

  /* Once it has succeeded. */
  BrvSaveTarget result;
  BrvRecord *replaced; /* NULL if the record was added. */

  /*< private >*/
  BrvSaveTarget *shared; /* With the saves next to it. Only the writer's thread touches it. */
} BrvSave;

/* Copies @shown twice. @previous is the record's last save that has not ended, or NULL. */
BrvSave *brv_save_new (BrvSaveKind kind, const BrvRecord *shown, BrvSaveTarget target,
                       const BrvSave *previous);

/* For a BrvJobClass. */
gboolean brv_save_work (BrvCatalog *catalog, gpointer data, BrvReport *report, GError **error);
void brv_save_free (gpointer data);
