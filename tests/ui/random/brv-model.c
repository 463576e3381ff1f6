#include "brv-model.h"

#include "brv-test.h"
#include "flavour/brv-tidy.h"

#define N_AUTHORS (BRV_MODEL_BATCH + 1)
#define WORD_LETTERS 4

/* What one author has done to a record since all was last at rest. */
typedef struct
{
  gboolean has_touched;
  const char *text; /* As they left it, or NULL. */
  gboolean must_be_kept;
} Work;

struct _BrvModelRecord
{
  gint64 id;            /* 0 until it is found in the catalogue. */
  char *identifier;     /* Its 001. A copy that a conflict has left has none until it is found. */
  GHashTable *versions; /* It owns all the texts. */
  const char *rested;   /* Its text when all was last at rest. */
  Work works[N_AUTHORS];

  /* Both are true where it depends on which of two jobs comes first. */
  gboolean may_be_listed;
  gboolean may_be_binned;

  gboolean is_discarded;
};

struct _BrvModel
{
  BrvCatalog *catalog;
  GPtrArray *records;
  guint n_words;
};

static const char *const subjects[] = { "amber", "basalt", "cobalt", "dolomite", "emerald" };

BrvCatalog *
brv_model_get_catalog (BrvModel *self)
{
  return self->catalog;
}

const char *
brv_model_pick_subject (GRand *rand)
{
  return subjects[g_rand_int_range (rand, 0, G_N_ELEMENTS (subjects))];
}

gboolean
brv_model_is_subject (const char *word)
{
  for (gsize i = 0; i < G_N_ELEMENTS (subjects); i++)
    if (g_str_equal (word, subjects[i]))
      return TRUE;
  return FALSE;
}

char *
brv_model_dup_isbn (gint64 id)
{
  g_autofree char *digits = g_strdup_printf ("978000%06d", (int) id);
  int sum = 0;

  for (gsize i = 0; digits[i] != 0; i++)
    sum += g_ascii_digit_value (digits[i]) * (i % 2 == 0 ? 1 : 3);
  return g_strdup_printf ("%s%d", digits, (10 - sum % 10) % 10);
}

/* It has no digits, since a new record takes its coded year from any four that are typed. */
char *
brv_model_dup_new_word (BrvModel *self)
{
  GString *word = g_string_new (" q");
  guint number = self->n_words++;

  for (guint i = 0; i < WORD_LETTERS; i++, number /= 26)
    g_string_append_c (word, (char) ('a' + number % 26));
  return g_string_free (word, FALSE);
}

/* A copy has a number of its own, so numbers are checked apart. */
static gboolean
is_stamp (BrvField field)
{
  return g_str_equal (field.tag, "001") || g_str_equal (field.tag, "005");
}

char *
brv_model_dup_text (const BrvRecord *record)
{
  g_autoptr (BrvRecord) copy = brv_record_new ();

  brv_record_reset (copy, record);
  for (guint i = 0; i < record->n_fields; i++)
    if (!is_stamp (brv_record_get_field (record, i)))
      brv_record_add_fields (copy, record, i, i + 1);
  brv_record_drop_empty (copy);
  return g_strconcat (copy->leader, "\036", copy->data->str, NULL);
}

/* NULL if there is no such record, even in the bin. */
char *
brv_model_dup_stored_text (BrvModel *self, gint64 id)
{
  g_autoptr (BrvRecord) record = brv_record_new ();

  if (!brv_catalog_load (self->catalog, id, record, NULL, NULL))
    return NULL;
  for (guint i = 0; i < record->n_fields; i++)
    if (strchr (brv_record_get_field (record, i).tag, ' ') != NULL)
      brv_model_record_fail (NULL, "it is stored with half a tag", NULL, record->data->str);
  return brv_model_dup_text (record);
}

GArray *
brv_model_search (BrvModel *self, const char *word)
{
  g_autoptr (GArray) listed = brv_catalog_list (self->catalog, NULL);
  GArray *found = brv_ids_new ();

  for (guint i = 0; i < listed->len; i++)
    {
      gint64 id = g_array_index (listed, gint64, i);
      g_autofree char *text = brv_model_dup_stored_text (self, id);

      if (strstr (text, word) != NULL)
        g_array_append_val (found, id);
    }
  return found;
}

static char *
dup_readable (const char *text)
{
  g_autoptr (GString) readable = g_string_new (text != NULL ? text : "(nothing)");

  g_string_replace (readable, "\036", "\n  ", 0);
  g_string_replace (readable, "\037", "$", 0);
  return g_utf8_make_valid (readable->str, -1);
}

void
brv_model_record_fail (BrvModelRecord *self, const char *fault, const char *expected,
                       const char *found)
{
  g_printerr ("Expected:\n  %s\nFound:\n  %s\n", dup_readable (expected), dup_readable (found));
  g_error ("Record %" G_GINT64_FORMAT ": %s", self != NULL ? self->id : 0, fault);
}

static const char *
add_version (BrvModelRecord *self, const char *text)
{
  if (!brv_model_record_has_version (self, text))
    g_hash_table_add (self->versions, g_strdup (text));
  return g_hash_table_lookup (self->versions, text);
}

gboolean
brv_model_record_has_version (BrvModelRecord *self, const char *text)
{
  return g_hash_table_contains (self->versions, text);
}

static char *
dup_identifier (const BrvRecord *record)
{
  BrvSpan identifier = brv_record_get_identifier (record);

  return g_strndup ((const char *) identifier.data, identifier.size);
}

static BrvModelRecord *
add_record (BrvModel *self, const char *text)
{
  BrvModelRecord *record = g_new0 (BrvModelRecord, 1);

  record->versions = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  record->rested = add_version (record, text);
  record->may_be_listed = TRUE;
  g_ptr_array_add (self->records, record);
  return record;
}

BrvModelRecord *
brv_model_add (BrvModel *self, const BrvRecord *record)
{
  g_autofree char *text = brv_model_dup_text (record);
  BrvModelRecord *added = add_record (self, text);

  added->identifier = dup_identifier (record);
  return added;
}

/* The latest first, since the number of one that was never saved may be issued again. */
static BrvModelRecord *
recognize (BrvModel *self, gint64 id)
{
  g_autoptr (BrvRecord) stored = brv_record_new ();
  g_autofree char *identifier = NULL;
  g_autofree char *text = NULL;

  g_assert_true (brv_catalog_load (self->catalog, id, stored, NULL, NULL));
  identifier = dup_identifier (stored);
  text = brv_model_dup_text (stored);
  for (guint i = self->records->len; i-- > 0;)
    {
      BrvModelRecord *record = g_ptr_array_index (self->records, i);

      if (record->id != 0 || !brv_model_record_has_version (record, text))
        continue;
      if (record->identifier == NULL)
        record->identifier = g_strdup (identifier);
      if (g_str_equal (record->identifier, identifier))
        {
          record->id = id;
          return record;
        }
    }
  brv_model_record_fail (NULL, "nobody has made it", NULL, stored->data->str);
}

BrvModelRecord *
brv_model_find (BrvModel *self, gint64 id)
{
  for (guint i = 0; i < self->records->len; i++)
    {
      BrvModelRecord *record = g_ptr_array_index (self->records, i);

      if (record->id == id)
        return record;
    }
  return recognize (self, id);
}

void
brv_model_record_edit (BrvModelRecord *self, guint author, const char *before, const char *after)
{
  Work *work = &self->works[author];

  for (guint i = 0; i < N_AUTHORS; i++)
    if (g_strcmp0 (self->works[i].text, before) == 0)
      self->works[i].must_be_kept = FALSE;

  work->has_touched = TRUE;
  work->must_be_kept = !brv_model_record_has_version (self, after);
  work->text = add_version (self, after);

  /* Saving a record takes it out of the bin. */
  self->may_be_listed = TRUE;
}

void
brv_model_split (BrvModel *self, BrvModelRecord *original, guint author, const char *mine,
                 const char *theirs)
{
  add_record (self, mine);
  brv_model_record_edit (original, author, mine, theirs);
}

void
brv_model_record_set_binned (BrvModelRecord *self, guint author, gboolean is_binned)
{
  gboolean has_rival = FALSE;

  for (guint i = 0; i < N_AUTHORS; i++)
    has_rival |= i != author && self->works[i].has_touched;
  self->works[author].has_touched = TRUE;
  self->may_be_binned = is_binned || has_rival;
  self->may_be_listed = !is_binned || has_rival;
}

void
brv_model_record_discard (BrvModelRecord *self, guint author)
{
  brv_model_record_set_binned (self, author, TRUE);
  self->is_discarded = TRUE;
}

void
brv_model_record_revive (BrvModelRecord *self, guint author, const char *text)
{
  Work *work = &self->works[author];

  work->has_touched = TRUE;
  work->text = add_version (self, text);
  self->may_be_listed = TRUE;
  self->is_discarded = FALSE;
}

void
brv_model_record_check_shown (BrvModelRecord *self, guint author, const char *text)
{
  const Work *work = &self->works[author];

  if (!brv_model_record_has_version (self, text))
    brv_model_record_fail (self, "it has changed on screen, with no edit aimed at it",
                           work->text != NULL ? work->text : self->rested, text);
  if (work->must_be_kept && !g_str_equal (work->text, text))
    brv_model_record_fail (self, "what was typed has gone from the screen", work->text, text);
}

void
brv_model_check_stored (BrvModel *self)
{
  for (gint64 id = 1;; id++)
    {
      g_autofree char *text = brv_model_dup_stored_text (self, id);
      BrvModelRecord *record;

      if (text == NULL)
        return;
      record = brv_model_find (self, id);
      if (!brv_model_record_has_version (record, text))
        brv_model_record_fail (record, "it has changed in the catalogue, with no edit aimed at it",
                               record->rested, text);
    }
}

static void
check_text_at_rest (BrvModelRecord *self, const char *stored)
{
  const char *expected = NULL;

  for (guint i = 0; i < N_AUTHORS; i++)
    {
      const Work *work = &self->works[i];

      if (work->must_be_kept && !g_str_equal (work->text, stored))
        brv_model_record_fail (self, "what was typed is lost", work->text, stored);
      if (work->text != NULL && g_strcmp0 (expected, stored) != 0)
        expected = work->text;
    }
  if (expected == NULL)
    expected = self->rested;
  if (!g_str_equal (expected, stored))
    brv_model_record_fail (self, "it is not as it was left", expected, stored);
}

static gboolean
has_id (const GArray *ids, gint64 id)
{
  for (guint i = 0; i < ids->len; i++)
    if (g_array_index (ids, gint64, i) == id)
      return TRUE;
  return FALSE;
}

static void
check_record_at_rest (BrvModel *self, BrvModelRecord *record, const GArray *listed)
{
  g_autofree char *stored = NULL;
  gboolean is_listed = has_id (listed, record->id);

  /* One that was never saved must have been left untouched, or deleted. */
  if (record->id == 0)
    {
      if (!record->may_be_binned)
        check_text_at_rest (record, record->rested);
      return;
    }

  stored = brv_model_dup_stored_text (self, record->id);
  if (stored == NULL)
    brv_model_record_fail (record, "it has vanished", record->rested, NULL);
  if (!record->is_discarded)
    check_text_at_rest (record, stored);
  if (is_listed && !record->may_be_listed)
    brv_model_record_fail (record, "it was deleted, yet is listed", NULL, stored);
  if (!is_listed && !record->may_be_binned)
    brv_model_record_fail (record, "it is in the bin, where nobody has put it", stored, NULL);

  memset (record->works, 0, sizeof record->works);
  record->rested = add_version (record, stored);
  record->is_discarded = FALSE;
  record->may_be_listed = is_listed;
  record->may_be_binned = !is_listed;
}

static void
check_identifiers (BrvModel *self, const GArray *listed)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (BrvRecord) record = brv_record_new ();

  for (guint i = 0; i < listed->len; i++)
    {
      gint64 id = g_array_index (listed, gint64, i);
      BrvModelRecord *known = brv_model_find (self, id);
      g_autofree char *found = NULL;

      g_assert_true (brv_catalog_load (self->catalog, id, record, NULL, NULL));
      found = dup_identifier (record);
      if (!g_str_equal (found, known->identifier))
        brv_model_record_fail (known, "its 001 has changed", known->identifier, found);
      if (!g_hash_table_add (seen, known->identifier))
        brv_model_record_fail (known, "another record has the same 001", NULL, found);
    }
}

void
brv_model_check_at_rest (BrvModel *self)
{
  g_autoptr (GArray) listed = brv_catalog_list (self->catalog, NULL);

  brv_model_check_stored (self);
  for (guint i = 0; i < self->records->len; i++)
    check_record_at_rest (self, g_ptr_array_index (self->records, i), listed);
  check_identifiers (self, listed);
}

/* Titles, authors and years each put the records in another order. */
static BrvRecord *
make_record (guint number)
{
  g_autofree char *isbn = brv_model_dup_isbn (number);
  g_autofree char *text =
      g_strdup_printf ("=001  old-%u\n"
                       "=005  20020531120000.0\n"
                       "=010  \\\\$a%s\n"
                       "=100  \\\\$a20020531d%u    m  y0frey0103    ba\n"
                       "=101  0\\$afre\n"
                       "=200  1\\$aTitle %u\n"
                       "=300  \\\\$aNote\n"
                       "=610  0\\$a%s\n"
                       "=700  \\1$aAuthor %u$bWładysław\n"
                       "=801  \\0$aFR$b" BRV_MODEL_AGENCY "\n",
                       number, isbn, 1900 + number * 7 % 50, number * 13 % 61,
                       subjects[number % G_N_ELEMENTS (subjects)], number * 5 % 17);

  return brv_test_make_record (BRV_FLAVOUR (UNIMARC), text);
}

static void
record_free (gpointer data)
{
  BrvModelRecord *record = data;

  g_hash_table_unref (record->versions);
  g_free (record->identifier);
  g_free (record);
}

BrvModel *
brv_model_new (const char *path)
{
  BrvModel *self = g_new0 (BrvModel, 1);

  self->catalog = brv_catalog_open (path, BRV_OPEN_CREATE, NULL);
  self->records = g_ptr_array_new_with_free_func (record_free);
  for (guint number = 1; number <= BRV_MODEL_N_RECORDS; number++)
    {
      g_autoptr (BrvRecord) record = make_record (number);
      BrvModelRecord *added = brv_model_add (self, record);
      gint64 revision = 0;

      g_assert_true (brv_catalog_save (self->catalog, &added->id, &revision, record, NULL));
    }
  return self;
}

void
brv_model_free (BrvModel *self)
{
  brv_catalog_close (self->catalog);
  g_ptr_array_unref (self->records);
  g_free (self);
}
