/* Finds cells of the code tables, for the palette. */

#pragma once

#include "charset/brv-letter.h"

/* A new array of BrvChar, the likeliest first. @query is part of a name, a position ("5/3"), a byte
 * ("D3"), a code point ("U+0328"), a base letter, a language, or the letter itself. */
GArray *brv_cell_search (const char *query);

/* The translated names of the languages that use a cell, between commas. */
char *brv_cell_dup_languages (BrvChar cell);

/* The cell of any character that has one: ISO 646 too, unlike brv_char_get_cell(). */
const BrvCell *brv_cell_describe (BrvChar cell);
BrvSet brv_cell_get_set (BrvChar cell);

/* "iso5426 4/2", as settings keep it, and back; 0 for anything else. */
char *brv_cell_dup_id (BrvChar cell);
BrvChar brv_cell_parse_id (const char *id);
