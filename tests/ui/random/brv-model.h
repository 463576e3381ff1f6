/* What the catalogue should hold, going by what its users have done.
 *
 * The model compares records as "texts", without the stamps that saving gives them. It does not
 * know when a save will arrive, so at any moment a record need only be a version that someone has
 * aimed at it. Once all is at rest, it must be the last. Each check ends the program if it fails.
 */

#pragma once

#include "catalog/brv-catalog.h"

/* More than a window keeps the undo steps of. */
#define BRV_MODEL_N_RECORDS 60

/* Each of the first records has this as its 801 $b, for batch changes to find. */
#define BRV_MODEL_AGENCY "Agency"

/* Whoever edits: a window, by its number, or else a batch change. */
#define BRV_MODEL_N_WINDOWS 2
#define BRV_MODEL_BATCH BRV_MODEL_N_WINDOWS

typedef struct _BrvModel BrvModel;
typedef struct _BrvModelRecord BrvModelRecord;

/* Makes a catalogue at @path, and fills it. */
BrvModel *brv_model_new (const char *path);
void brv_model_free (BrvModel *self);

/* A connection of the model's own. */
BrvCatalog *brv_model_get_catalog (BrvModel *self);

/* Words to search for. Nothing that is typed starts like a subject, which several records share. */
const char *brv_model_pick_subject (GRand *rand);
gboolean brv_model_is_subject (const char *word);
char *brv_model_dup_isbn (gint64 id);

/* A word that no record has yet, after a space. */
char *brv_model_dup_new_word (BrvModel *self);

char *brv_model_dup_text (const BrvRecord *record);
char *brv_model_dup_stored_text (BrvModel *self, gint64 id);

/* The numbers of the records outside the bin that have @word, in the order of their adding. */
GArray *brv_model_search (BrvModel *self, const char *word);

/* The model owns its records. A new one is known by its 001 when it reaches the catalogue. */
BrvModelRecord *brv_model_add (BrvModel *self, const BrvRecord *record);
BrvModelRecord *brv_model_find (BrvModel *self, gint64 id);

/* A new record that takes over an author's edit of @original, which stays as @theirs. */
void brv_model_split (BrvModel *self, BrvModelRecord *original, guint author, const char *mine,
                      const char *theirs);

/* An edit aimed at the record. A version that is new must be kept from then on, until another edit
 * starts from it. */
void brv_model_record_edit (BrvModelRecord *self, guint author, const char *before,
                            const char *after);

void brv_model_record_set_binned (BrvModelRecord *self, guint author, gboolean is_binned);

/* A new record is deleted before its first save has ended. The bin gets what was saved, if any. */
void brv_model_record_discard (BrvModelRecord *self, guint author);

/* It is to be saved as @text, and so leaves the bin. */
void brv_model_record_revive (BrvModelRecord *self, guint author, const char *text);

/* Whether it has ever been so. */
gboolean brv_model_record_has_version (BrvModelRecord *self, const char *text);

/* These two hold at any moment. */
void brv_model_record_check_shown (BrvModelRecord *self, guint author, const char *text);
void brv_model_check_stored (BrvModel *self);

/* For when all is saved and every conflict answered. */
void brv_model_check_at_rest (BrvModel *self);

/* Says what is wrong with a record, shows two of its texts, and ends the program. */
G_NORETURN void brv_model_record_fail (BrvModelRecord *self, const char *fault,
                                       const char *expected, const char *found);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BrvModel, brv_model_free)
