/* UNIMARC, MARC 21 and MAB2: where each keeps what. */

#pragma once

#include "charset/brv-encoding.h"
#include "charset/brv-speller.h"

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
  BRV_DECLARED_NOWHERE,
  BRV_DECLARED_IN_100,
  BRV_DECLARED_IN_LEADER,
  BRV_DECLARED_IN_030
} BrvDeclarationSite;

typedef struct
{
  const char *name;
  const char *title; /* Untranslated. */
  gboolean is_mab2;  /* A label for a leader, one indicator, no control fields. */
  BrvUmlaut umlaut;
  const BrvEncoding *customary_encoding;
  BrvDeclarationSite declaration_site;
  const char *authority_types; /* Values of the leader's type of record. */
  const char *holdings_types;
  const char *agency_tag; /* The field that says whose number the 001 is, or NULL. */
  const char *coded_tags; /* Fields whose every position counts; "." is any digit. */
  /* Subfields of a heading that are true of its own record alone: links between its fields, the
   * institution and copy, and the part of the item that is meant. */
  const char *record_bound_codes;
  const char *separators[BRV_N_PARTS];
  /* Locators (see brv-locator.h) between spaces; the first that finds something wins. */
  const char *parts[BRV_N_KINDS][BRV_N_PARTS];
} BrvFlavour;

enum
{
  BRV_FLAVOUR_ID_UNIMARC,
  BRV_FLAVOUR_ID_MARC21,
  BRV_FLAVOUR_ID_MAB2,
  BRV_FLAVOUR_ID_OTHER,
  BRV_N_FLAVOURS
};

#define BRV_FLAVOUR(id) (&brv_flavours[BRV_FLAVOUR_ID_##id])

extern const BrvFlavour brv_flavours[BRV_N_FLAVOURS];

const BrvFlavour *brv_flavour_find (const char *name, GError **error);

/* Whether a heading must leave that subfield behind when it goes into another record. */
gboolean brv_flavour_is_record_bound (const BrvFlavour *self, char code);

/* Whether @tag is one of the patterns between spaces, in which "." stands for any character. */
gboolean brv_tag_matches (const char *tag, const char *patterns);
