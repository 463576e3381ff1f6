#include "catalog/find/brv-duplicates.h"

#include <glib/gi18n.h>

#include "catalog/index/brv-index.h"
#include "search/brv-fold.h"
#include "search/brv-standard-number.h"

#define SHA1_SIZE 20
#define KEPT_DIGEST_SIZE 12

/* One thing that a record may share with others. Digests keep a million records' worth small. */
typedef struct
{
  guint8 digest[KEPT_DIGEST_SIZE];
  BrvLikeness reason;
  gint64 id;
} Trait;

typedef struct
{
  GArray *traits;
  GChecksum *checksum;
  GString *value;
  GString *words;
} Finder;

static void
add_trait (Finder *self, gint64 id, BrvLikeness reason, BrvSpan value)
{
  Trait trait = { .reason = reason, .id = id };
  guint8 digest[SHA1_SIZE];
  gsize size = sizeof digest;

  g_checksum_reset (self->checksum);
  g_checksum_update (self->checksum, value.data, (gssize) value.size);
  g_checksum_get_digest (self->checksum, digest, &size);
  memcpy (trait.digest, digest, sizeof trait.digest);
  g_array_append_val (self->traits, trait);
}

static void
add_identifier (Finder *self, gint64 id, const BrvRecord *record)
{
  brv_index_make_identifier (record, self->value);
  if (self->value->len > 0)
    add_trait (self, id, BRV_SAME_IDENTIFIER, brv_span_of_string (self->value));
}

/* Only $a: a cancelled ISBN, in $z, is often another book's. */
static void
add_isbns (Finder *self, gint64 id, const BrvRecord *record)
{
  BrvKind kind = brv_record_get_kind (record);
  char digits[BRV_STANDARD_NUMBER_SIZE];

  for (guint i = 0; i < record->n_fields; i++)
    if (brv_field_access_get (record->flavour, kind, brv_record_get_tag (record, i))
            ->parts[BRV_ACCESS_ISBN]
        != NULL)
      {
        BrvField field = brv_record_get_field (record, i);

        if (brv_standard_number_read (
                field.head.size > 0 ? field.head : brv_field_find_value (field, 'a'), digits)
            >= 10)
          add_trait (self, id, BRV_SAME_ISBN, brv_span_of_text (digits));
      }
}

/* Returns whether the record has that part. */
static gboolean
add_words (Finder *self, const BrvRecord *record, BrvPart part)
{
  gsize start = g_string_append (self->words, "/ ")->len;

  brv_record_append_part (record, part, g_string_truncate (self->value, 0));
  brv_fold_stored (brv_span_of_string (self->value), BRV_FOLD_PLAIN, self->words);
  return self->words->len > start;
}

/* A title alone, such as "Annual report", says too little of a book. */
static void
add_title (Finder *self, gint64 id, const BrvRecord *record)
{
  BrvKind kind = brv_record_get_kind (record);
  gboolean has_title, has_author, has_year;

  g_string_append_c (g_string_truncate (self->words, 0), '0' + kind);
  has_title = add_words (self, record, BRV_PART_TITLE);
  has_author = add_words (self, record, BRV_PART_AUTHOR);
  has_year = add_words (self, record, BRV_PART_YEAR);
  if (has_title && (has_author || has_year || kind == BRV_KIND_AUTHORITY))
    add_trait (self, id, BRV_SAME_TITLE, brv_span_of_string (self->words));
}

static gboolean
read_cb (gint64 id, const BrvRecord *record, gpointer self, GError **error)
{
  add_identifier (self, id, record);
  add_isbns (self, id, record);
  add_title (self, id, record);
  return TRUE;
}

static int
compare_values (const Trait *a, const Trait *b)
{
  if (a->reason != b->reason)
    return (int) a->reason - (int) b->reason;
  return memcmp (a->digest, b->digest, sizeof a->digest);
}

static int
compare_traits (gconstpointer a, gconstpointer b)
{
  int order = compare_values (a, b);

  return order != 0 ? order : brv_ids_compare (&((const Trait *) a)->id, &((const Trait *) b)->id);
}

static int
compare_groups (gconstpointer a, gconstpointer b)
{
  const GArray *ours = (*(BrvDuplicates *const *) a)->ids;
  const GArray *theirs = (*(BrvDuplicates *const *) b)->ids;
  int order = 0;

  for (guint i = 0; order == 0 && i < MIN (ours->len, theirs->len); i++)
    order = brv_ids_compare (&g_array_index (ours, gint64, i), &g_array_index (theirs, gint64, i));
  return order != 0 ? order : (int) ours->len - (int) theirs->len;
}

/* Takes over @ids. */
static BrvDuplicates *
new_group (GArray *ids, BrvLikeness reasons)
{
  BrvDuplicates *group = g_new (BrvDuplicates, 1);

  *group = (BrvDuplicates){ .ids = ids, .reasons = reasons };
  return group;
}

static void
free_group (gpointer data)
{
  BrvDuplicates *group = data;

  g_array_unref (group->ids);
  g_free (group);
}

static GPtrArray *
make_groups (GArray *traits)
{
  GPtrArray *groups = g_ptr_array_new_with_free_func (free_group);
  g_autoptr (GArray) ids = brv_ids_new ();

  g_array_sort (traits, compare_traits);
  for (guint i = 0; i < traits->len; i++)
    {
      const Trait *trait = &g_array_index (traits, Trait, i);

      if (ids->len == 0 || trait[-1].id != trait->id)
        g_array_append_vals (ids, &trait->id, 1);
      if (i + 1 < traits->len && compare_values (trait, trait + 1) == 0)
        continue;
      if (ids->len > 1)
        g_ptr_array_add (groups, new_group (g_array_copy (ids), trait->reason));
      g_array_set_size (ids, 0);
    }
  return groups;
}

/* Makes one group of those that hold the same records. */
static GPtrArray *
merge_groups (GPtrArray *groups)
{
  GPtrArray *merged = g_ptr_array_new_with_free_func (free_group);
  BrvDuplicates *last = NULL;

  g_ptr_array_sort (groups, compare_groups);
  for (guint i = 0; i < groups->len; i++)
    {
      BrvDuplicates *group = g_ptr_array_index (groups, i);

      if (last == NULL || compare_groups (&last, &group) != 0)
        {
          last = new_group (g_array_ref (group->ids), 0);
          g_ptr_array_add (merged, last);
        }
      last->reasons |= group->reasons;
    }
  return merged;
}

GPtrArray *
brv_duplicates_find (BrvCatalog *catalog, const GArray *ids, BrvReport *report, GError **error)
{
  g_autoptr (GArray) traits = g_array_new (FALSE, FALSE, sizeof (Trait));
  g_autoptr (GChecksum) checksum = g_checksum_new (G_CHECKSUM_SHA1);
  g_autoptr (GString) value = g_string_new (NULL);
  g_autoptr (GString) words = g_string_new (NULL);
  g_autoptr (GPtrArray) groups = NULL;
  Finder finder = { .traits = traits, .checksum = checksum, .value = value, .words = words };

  if (!brv_catalog_for_each (catalog, ids, read_cb, &finder, report, error))
    return NULL;
  groups = make_groups (traits);
  return merge_groups (groups);
}

char *
brv_duplicates_describe (const BrvDuplicates *self)
{
  static const char *const reasons[] = { N_ ("same identifier"), N_ ("same ISBN"),
                                         N_ ("same title, author and year") };
  GString *text = g_string_new (NULL);

  for (gsize i = 0; i < G_N_ELEMENTS (reasons); i++)
    if (self->reasons & 1 << i)
      g_string_append_printf (text, text->len > 0 ? "; %s" : "%s", _ (reasons[i]));
  return g_string_free (text, FALSE);
}
