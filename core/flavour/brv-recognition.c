#include "flavour/brv-recognition.h"

#include "flavour/brv-prefix-pattern.h"
#include "record/brv-locator.h"

#define MAX_RANK 999

/* It is about the leader, or the first field with a tag. */
typedef struct
{
  BrvLocator place;
  gboolean is_in_leader;
  gboolean must_be_absent;
  BrvPrefixPattern *pattern; /* NULL where only the field's presence counts. */
} Condition;

typedef struct
{
  const BrvFlavour *flavour;
  guint rank;
  GArray *conditions;
} Rule;

/* Until a record has its flavour, nobody knows how many indicators its fields have. */
static gboolean
is_plain (const BrvLocator *place)
{
  return !brv_locator_has_wildcard (place) && !brv_locator_is_embedded (place)
         && !brv_locator_wants_indicators (place) && place->indicator == 0;
}

static gboolean
parse_condition (const char *place, const char *value, Condition *condition)
{
  if (!brv_locator_parse (place, &condition->place, NULL) || !is_plain (&condition->place))
    return FALSE;
  condition->is_in_leader = brv_locator_is_leader (&condition->place);
  condition->must_be_absent = g_str_equal (value, "absent");
  if (condition->must_be_absent || g_str_equal (value, "present"))
    return !condition->is_in_leader && g_str_equal (place, condition->place.tag);

  condition->pattern = brv_prefix_pattern_new (value);
  return condition->pattern != NULL;
}

static GArray *
read_conditions (BrvDataFile *file, const char *group)
{
  g_auto (GStrv) places = brv_data_file_dup_keys (file, group);
  GArray *conditions = g_array_new (FALSE, FALSE, sizeof (Condition));

  for (GStrv place = places; *place != NULL; place++)
    {
      Condition condition = { .pattern = NULL };

      if (!parse_condition (*place, brv_data_file_take_required (file, group, *place), &condition))
        brv_data_file_reject (file, group, *place);
      g_array_append_val (conditions, condition);
    }
  return conditions;
}

static void
add_rules (GArray *rules, const BrvFlavour *flavour)
{
  g_autoptr (BrvDataFile) file = brv_flavour_open_file (flavour, "recognition.ini");
  g_auto (GStrv) groups = NULL;

  if (file == NULL)
    return;

  groups = brv_data_file_dup_groups (file);
  for (GStrv group = groups; *group != NULL; group++)
    {
      Rule rule = { .flavour = flavour };

      rule.rank = brv_data_file_take_number (file, *group, "rank", MAX_RANK);
      rule.conditions = read_conditions (file, *group);
      g_array_append_val (rules, rule);
    }
}

static int
compare_ranks (gconstpointer a, gconstpointer b)
{
  return (int) ((const Rule *) a)->rank - (int) ((const Rule *) b)->rank;
}

static const GArray *
get_rules (void)
{
  static GArray *ranked;

  if (g_once_init_enter (&ranked))
    {
      GArray *rules = g_array_new (FALSE, FALSE, sizeof (Rule));

      for (const BrvFlavour *const *flavour = brv_flavours_list (); *flavour != NULL; flavour++)
        add_rules (rules, *flavour);
      g_array_sort (rules, compare_ranks);
      g_once_init_leave (&ranked, rules);
    }
  return ranked;
}

static gboolean
value_fits (const Condition *condition, BrvSpan value)
{
  return brv_prefix_pattern_matches (condition->pattern,
                                     brv_span_from (value, condition->place.start));
}

static gboolean
holds (const Condition *condition, const BrvRecord *record)
{
  char code = condition->place.codes[0];
  int index;
  BrvSpan value;

  if (condition->is_in_leader)
    return value_fits (condition, brv_span (record->leader, BRV_LEADER_SIZE));

  index = brv_record_find (record, condition->place.tag);
  if (index < 0)
    return condition->must_be_absent;
  if (condition->pattern == NULL)
    return !condition->must_be_absent;
  if (code == 0)
    return value_fits (condition, brv_record_get_contents (record, index));

  value = brv_field_find_value (brv_record_get_field (record, index), code);
  return value.data != NULL && value_fits (condition, value);
}

static gboolean
fits (const Rule *rule, const BrvRecord *record)
{
  for (guint i = 0; i < rule->conditions->len; i++)
    if (!holds (&g_array_index (rule->conditions, Condition, i), record))
      return FALSE;
  return TRUE;
}

const BrvFlavour *
brv_record_guess_flavour (const BrvRecord *self)
{
  const GArray *rules = get_rules ();

  for (guint i = 0; i < rules->len; i++)
    {
      const Rule *rule = &g_array_index (rules, Rule, i);

      if (fits (rule, self))
        return rule->flavour;
    }
  return brv_flavour_get_fallback ();
}
