/* What a flavour's flavour.ini says; docs/contributing/flavours.md explains the keys. Use flavours
 * through brv-flavour.h. */

#pragma once

#include "charset/brv-encoding.h"
#include "charset/brv-speller.h"

/* A catalogue's index writes a flavour's number as one digit or letter. */
#define BRV_MAX_FLAVOURS 36

typedef enum
{
  BRV_KIND_BIBLIOGRAPHIC,
  BRV_KIND_AUTHORITY,
  BRV_KIND_HOLDINGS,
  BRV_N_KINDS
} BrvKind;

typedef enum
{
  BRV_PART_TITLE,
  BRV_PART_AUTHOR,
  BRV_PART_YEAR,
  BRV_N_PARTS
} BrvPart;

typedef enum
{
  BRV_ACCESS_TITLE,
  BRV_ACCESS_AUTHOR,
  BRV_ACCESS_SUBJECT,
  BRV_ACCESS_ISBN,
  BRV_ACCESS_ISSN,
  BRV_ACCESS_LANGUAGE,
  BRV_N_ACCESS_POINTS
} BrvAccessPoint;

typedef enum
{
  BRV_DECLARED_NOWHERE,
  BRV_DECLARED_IN_100,
  BRV_DECLARED_IN_LEADER,
  BRV_DECLARED_IN_030
} BrvDeclarationSite;

typedef struct
{
  const char *changed_tag;    /* Or NULL. */
  const char *changed_format; /* For g_date_time_format(). */
  const char *created_tag;    /* A field that holds only the date of creation, or NULL. */
  const char *created_indicator;
  const char *entered; /* Locators. Six positions are a date without its century. */
  const char *coded_year;
  const char *transcribed_year;
} BrvDateSites;

typedef struct
{
  const char *name;
  const char *title; /* Untranslated. */
} BrvTemplate;

typedef struct _BrvFlavour BrvFlavour;

/* Lists of tags, and of locators (see brv-locator.h), have spaces between their items. They and the
 * sets of codes may be empty, but are never NULL. */
struct _BrvFlavour
{
  const char *name;   /* As it is stored and typed. */
  const char *folder; /* The same, unless it is unknown. */
  const char *title;  /* Untranslated. */
  guint number;       /* Less than BRV_MAX_FLAVOURS. Catalogues hold it. */
  gboolean is_default;
  gboolean is_fallback;
  gboolean is_unknown;      /* See brv_flavour_for_stored_name(). */
  const BrvFlavour *family; /* What older catalogues may have its records as; or itself. */

  gboolean is_mab2;       /* A label for a leader, one indicator, no control fields. */
  gboolean is_kept_whole; /* Its leader and fields are never mended to the shape of MARC 21's. */
  gboolean has_embedded_fields;
  guint type_position; /* Of the type of record, in the leader. */
  const char *authority_types;
  const char *holdings_types;
  const char *holdings_tags;     /* Whatever its type, a record with one of these is of holdings, */
  const char *non_holdings_tags; /* unless it has one of these. */

  const BrvEncoding *customary_encoding; /* Or NULL. */
  BrvDeclarationSite declaration_site;
  BrvUmlaut umlaut;
  gboolean has_one_diaeresis; /* Its customary encoding has one sign for umlaut and trema. */

  const char *agency_tag;        /* The field that says whose number the identifier is, or NULL. */
  const char *coded_tags;        /* Fields whose every position counts. */
  const char *local_tags;        /* Those that tell of a library's own copy or system. */
  const char *unduplicated_tags; /* For fields that have no definition to say so. */
  const char *other_script_tag;  /* It stands for the field that its link names; or NULL. */
  char other_script_link_code;
  char owner_code;          /* Names the institution to whose copy a field applies; or 0. */
  const char *script_codes; /* With one of these subfields, any field may be repeated. */
  /* Subfields of a heading that are true of its own record alone: links between its fields, the
   * institution and copy, and the part of the item that is meant. */
  const char *record_bound_codes;
  gboolean allows_fill_in_indicators;
  gboolean allows_run_of_languages;

  const char *separators[BRV_N_PARTS];
  const char *parts[BRV_N_KINDS][BRV_N_PARTS]; /* The first locator that finds something wins. */
  const char *access_points[BRV_N_KINDS][BRV_N_ACCESS_POINTS]; /* Locators. */
  const char **name_groups;            /* Lists of tags that share their headings; then NULL. */
  const char *non_filing[BRV_N_KINDS]; /* Locators of the indicators that count what is skipped. */
  const char *card_flavour_name;       /* The flavour whose ISBD it is shown in. */
  BrvDateSites dates;
  BrvTemplate *templates; /* They end with a NULL name. */

  const char *marcxchange_name; /* Or NULL. */
  const char *server_syntax;    /* How the names of its record syntaxes start; or NULL. */
  const char *export_preset;    /* Or NULL. */
};

/* Reads data/flavours/@name/flavour.ini, for good. The family is left for the caller to find, by
 * @out_family_name. */
BrvFlavour *brv_flavour_file_read (const char *name, const char **out_family_name);

/* Whether it has three characters a tag and one space between tags, as brv_tag_matches() needs. */
gboolean brv_is_tag_list (const char *text);

/* The name that files use for a kind of record. */
const char *brv_kind_get_name (BrvKind kind);
