#include "validate/brv-repair.h"

#include "charset/brv-stored.h"
#include "record/brv-letter-index.h"

/* One repair can uncover another, as when text was encoded three times. */
#define MAX_ROUNDS 8

/* Works through the findings in order. */
typedef struct
{
  const BrvFinding *next;
  const BrvFinding *end;
  int field;
  gsize resume; /* The field's bytes before this offset have been dealt with. */
  BrvLetterIndex *old_letters;
  GArray *new_letters;
} Repairer;

static BrvSpan
get_repair (const BrvFinding *finding)
{
  return brv_span (g_bytes_get_data (finding->repair, NULL), g_bytes_get_size (finding->repair));
}

/* The next repair that starts before @offset in the field, and overlaps none made; or NULL. */
static const BrvFinding *
peek_repair (Repairer *self, gsize offset)
{
  for (; self->next < self->end && self->next->field <= self->field; self->next++)
    if (self->next->field == self->field && self->next->repair != NULL
        && self->next->start >= self->resume)
      return self->next->start < offset ? self->next : NULL;
  return NULL;
}

/* A repair is spliced in as letters, so that the escapes around it come out as they should. */
static void
repair_value (Repairer *self, BrvSpan value, gsize offset, GString *out)
{
  brv_letter_index_read (self->old_letters, value);
  g_array_set_size (self->new_letters, 0);
  for (guint i = 0; i < self->old_letters->length; i++)
    {
      gsize end = offset + brv_letter_index_get_offset (self->old_letters, i + 1);
      const BrvFinding *finding = peek_repair (self, end);

      if (finding != NULL)
        {
          brv_stored_to_letters (get_repair (finding), self->new_letters);
          self->resume = finding->start + finding->length;
        }
      else if (end > self->resume)
        g_array_append_vals (self->new_letters, brv_letter_index_get (self->old_letters, i), 1);
    }
  brv_stored_from_letters (brv_letters_at (self->new_letters, 0), self->new_letters->len, out);
}

static void
repair_contents (Repairer *self, BrvSpan contents, GString *out)
{
  for (gsize offset = 0; offset <= contents.size; offset++)
    {
      BrvSpan rest = brv_span_from (contents, offset);
      BrvSpan value = brv_span_cut (&rest, BRV_DELIMITER);

      /* Only the removal of an empty subfield starts at a delimiter. */
      if (offset > 0 && peek_repair (self, offset) != NULL)
        self->next++;
      else
        {
          if (offset > 0)
            g_string_append_c (out, BRV_DELIMITER);
          if (peek_repair (self, offset + value.size) != NULL)
            repair_value (self, value, offset, out);
          else
            brv_append (out, value);
        }
      offset += value.size;
    }
}

static void
repair_field (Repairer *self, const BrvRecord *old, guint index, BrvRecord *record)
{
  const BrvFinding *first;

  self->field = (int) index;
  self->resume = 0;
  first = peek_repair (self, G_MAXSIZE);
  if (first != NULL && first->rule == BRV_RULE_EMPTY
      && first->length == brv_record_get_contents (old, index).size)
    return;
  brv_record_begin_field (record, brv_record_get_tag (old, index));
  repair_contents (self, brv_record_get_contents (old, index), record->data);
  brv_record_end_field (record);
}

static void
repair_leader (Repairer *self, BrvRecord *record)
{
  while (peek_repair (self, BRV_LEADER_SIZE) != NULL)
    {
      const BrvFinding *finding = self->next;
      BrvSpan repair = get_repair (finding);

      memcpy (record->leader + finding->start, repair.data, MIN (finding->length, repair.size));
      self->next++;
    }
}

static gboolean
make_repairs (BrvRecord *record, const BrvFinding *findings, guint n_findings)
{
  g_autoptr (BrvRecord) old = brv_record_copy (record);
  g_autoptr (BrvLetterIndex) old_letters = brv_letter_index_new ();
  g_autoptr (GArray) new_letters = brv_letters_new ();
  Repairer repairer = {
    .next = findings,
    .end = findings + n_findings,
    .field = BRV_FINDING_IN_LEADER,
    .old_letters = old_letters,
    .new_letters = new_letters,
  };

  brv_record_reset (record, old);
  repair_leader (&repairer, record);
  for (guint i = 0; i < old->n_fields; i++)
    repair_field (&repairer, old, i, record);
  return !brv_record_equal (record, old);
}

void
brv_record_repair (BrvRecord *record, const BrvFinding *finding)
{
  g_return_if_fail (record != NULL);
  g_return_if_fail (finding != NULL && finding->repair != NULL);

  make_repairs (record, finding, 1);
}

static gboolean
repair_once (BrvRecord *record, const BrvSchema *schema)
{
  g_autoptr (GArray) findings = brv_validate (record, schema);

  return findings->len > 0
         && make_repairs (record, &g_array_index (findings, BrvFinding, 0), findings->len);
}

gboolean
brv_record_repair_all (BrvRecord *record, const BrvSchema *schema)
{
  guint n_rounds = 0;

  g_return_val_if_fail (record != NULL, FALSE);

  while (n_rounds < MAX_ROUNDS && repair_once (record, schema))
    n_rounds++;
  return n_rounds > 0;
}
