#include "record/brv-flavour-file.h"

#include "base/brv-data-file.h"

#define TAG_SIZE 3
#define LAST_LEADER_POSITION 23

/* Each list is in the order of its enumeration. */
static const char *const part_keys[BRV_N_PARTS] = { "title", "author", "year" };
static const char *const access_keys[BRV_N_ACCESS_POINTS] = { "title", "author", "subject",
                                                              "isbn",  "issn",   "language" };
static const char *const declaration_names[] = { "none", "unimarc", "marc21", "mab2", NULL };
static const char *const umlaut_names[] = { "never", "on-aou", "always", NULL };

const char *
brv_kind_get_name (BrvKind kind)
{
  static const char *const names[BRV_N_KINDS] = { "bibliographic", "authority", "holdings" };

  return names[kind];
}

/* Lists and sets of codes are empty unless they are given. */
static const char *
take_list (BrvDataFile *file, const char *group, const char *key)
{
  return brv_data_file_take_text (file, group, key, "");
}

gboolean
brv_is_tag_list (const char *text)
{
  gsize length = strlen (text);

  for (gsize i = 0; i < length; i++)
    if ((text[i] == ' ') != (i % (TAG_SIZE + 1) == TAG_SIZE))
      return FALSE;
  return length == 0 || length % (TAG_SIZE + 1) == TAG_SIZE;
}

static const char *
take_tags (BrvDataFile *file, const char *group, const char *key)
{
  const char *tags = take_list (file, group, key);

  if (!brv_is_tag_list (tags))
    brv_data_file_reject (file, group, key);
  return tags;
}

static const char *
take_tag (BrvDataFile *file, const char *group, const char *key)
{
  const char *tag = brv_data_file_take_text (file, group, key, NULL);

  if (tag != NULL && strlen (tag) != TAG_SIZE)
    brv_data_file_reject (file, group, key);
  return tag;
}

static void
read_structure (BrvFlavour *self, BrvDataFile *file)
{
  const char *group = "Structure";

  self->is_mab2 = brv_data_file_take_boolean (file, group, "mab2");
  self->is_kept_whole = brv_data_file_take_boolean (file, group, "kept-whole");
  self->has_embedded_fields = brv_data_file_take_boolean (file, group, "embedded-fields");
}

static void
read_kinds (BrvFlavour *self, BrvDataFile *file)
{
  const char *group = "Kinds";

  self->type_position =
      brv_data_file_take_number (file, group, "type-position", LAST_LEADER_POSITION);
  self->authority_types = take_list (file, group, "authority-types");
  self->holdings_types = take_list (file, group, "holdings-types");
  self->holdings_tags = take_tags (file, group, "holdings-have");
  self->non_holdings_tags = take_tags (file, group, "holdings-lack");
}

static void
read_characters (BrvFlavour *self, BrvDataFile *file)
{
  const char *group = "Characters";
  const char *encoding = brv_data_file_take_text (file, group, "customary-encoding", NULL);

  if (encoding != NULL)
    {
      self->customary_encoding = brv_encoding_find (encoding, NULL);
      if (self->customary_encoding == NULL)
        brv_data_file_reject (file, group, "customary-encoding");
    }
  self->declaration_site =
      brv_data_file_take_choice (file, group, "declaration", declaration_names);
  self->umlaut = brv_data_file_take_choice (file, group, "umlaut", umlaut_names);
  self->has_one_diaeresis = brv_data_file_take_boolean (file, group, "one-diaeresis");
}

static void
read_fields (BrvFlavour *self, BrvDataFile *file)
{
  self->agency_tag = take_tag (file, "Fields", "agency");
  self->coded_tags = take_tags (file, "Fields", "coded");
  self->local_tags = take_tags (file, "Fields", "local");
  self->unduplicated_tags = take_tags (file, "Fields", "not-duplicated");
  self->other_script_tag = take_tag (file, "Fields", "other-script");

  self->other_script_link_code = take_list (file, "Subfields", "other-script-link")[0];
  self->owner_code = take_list (file, "Subfields", "owner")[0];
  self->script_codes = take_list (file, "Subfields", "script");
  self->record_bound_codes = take_list (file, "Subfields", "record-bound");

  self->allows_fill_in_indicators =
      brv_data_file_take_boolean (file, "Validation", "fill-in-indicators");
  self->allows_run_of_languages =
      brv_data_file_take_boolean (file, "Validation", "run-of-languages");
}

static void
read_places_of_kind (BrvFlavour *self, BrvDataFile *file, BrvKind kind)
{
  g_autofree char *list = g_strconcat ("List ", brv_kind_get_name (kind), NULL);
  g_autofree char *search = g_strconcat ("Search ", brv_kind_get_name (kind), NULL);

  for (BrvPart part = 0; part < BRV_N_PARTS; part++)
    self->parts[kind][part] = take_list (file, list, part_keys[part]);
  self->non_filing[kind] = take_list (file, list, "non-filing");

  for (BrvAccessPoint point = 0; point < BRV_N_ACCESS_POINTS; point++)
    self->access_points[kind][point] = take_list (file, search, access_keys[point]);
}

static void
read_places (BrvFlavour *self, BrvDataFile *file)
{
  g_auto (GStrv) name_keys = brv_data_file_dup_keys (file, "Names");

  for (BrvPart part = 0; part < BRV_N_PARTS; part++)
    self->separators[part] = brv_data_file_take_text (file, "Separators", part_keys[part], " ");
  for (BrvKind kind = 0; kind < BRV_N_KINDS; kind++)
    read_places_of_kind (self, file, kind);

  self->name_groups = g_new0 (const char *, g_strv_length (name_keys) + 1);
  for (gsize i = 0; name_keys[i] != NULL; i++)
    self->name_groups[i] = take_tags (file, "Names", name_keys[i]);
}

static void
read_dates (BrvDateSites *dates, BrvDataFile *file)
{
  const char *group = "Dates";

  dates->changed_tag = take_tag (file, group, "changed");
  if (dates->changed_tag != NULL)
    dates->changed_format = brv_data_file_take_required (file, group, "changed-format");
  dates->created_tag = take_tag (file, group, "created");
  dates->created_indicator = brv_data_file_take_text (file, group, "created-indicator", " ");
  dates->entered = take_list (file, group, "entered");
  dates->coded_year = take_list (file, group, "coded-year");
  dates->transcribed_year = take_list (file, group, "transcribed-year");
}

static void
read_templates (BrvFlavour *self, BrvDataFile *file)
{
  g_auto (GStrv) names = brv_data_file_dup_keys (file, "Templates");

  self->templates = g_new0 (BrvTemplate, g_strv_length (names) + 1);
  for (gsize i = 0; names[i] != NULL; i++)
    {
      self->templates[i].name = g_intern_string (names[i]);
      self->templates[i].title = brv_data_file_take_required (file, "Templates", names[i]);
    }
}

static void
read_exchange (BrvFlavour *self, BrvDataFile *file)
{
  const char *group = "Exchange";

  self->marcxchange_name = brv_data_file_take_text (file, group, "marcxchange-name", NULL);
  self->server_syntax = brv_data_file_take_text (file, group, "server-syntax", NULL);
  self->export_preset = brv_data_file_take_text (file, group, "export-preset", NULL);
}

BrvFlavour *
brv_flavour_file_read (const char *name, const char **out_family_name)
{
  g_autofree char *path = g_strconcat ("flavours/", name, "/flavour.ini", NULL);
  g_autoptr (BrvDataFile) file = brv_data_file_open (path);
  const char *group = "Flavour";
  BrvFlavour *self;

  if (file == NULL)
    g_error ("%s is missing", path);

  self = g_new0 (BrvFlavour, 1);
  self->name = g_intern_string (name);
  self->folder = self->name;
  self->title = brv_data_file_take_required (file, group, "title");
  self->number = brv_data_file_take_number (file, group, "number", BRV_MAX_FLAVOURS - 1);
  self->is_default = brv_data_file_take_boolean (file, group, "default");
  self->is_fallback = brv_data_file_take_boolean (file, group, "fallback");
  self->card_flavour_name = brv_data_file_take_text (file, group, "card-like", self->name);
  *out_family_name = brv_data_file_take_text (file, group, "formerly", self->name);

  read_structure (self, file);
  read_kinds (self, file);
  read_characters (self, file);
  read_fields (self, file);
  read_places (self, file);
  read_dates (&self->dates, file);
  read_templates (self, file);
  read_exchange (self, file);
  return self;
}
