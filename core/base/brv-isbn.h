/* The arithmetic of ISBNs (ISO 2108) and ISSNs (ISO 3297). A number here is its digits alone,
 * without hyphens; the check digit for ten is an X in either case. */

#pragma once

#include <glib.h>

#define BRV_ISSN_LENGTH 8
#define BRV_ISBN10_LENGTH 10
#define BRV_ISBN13_LENGTH 13

/* Room for any of them and a NUL. */
#define BRV_ISBN_SIZE (BRV_ISBN13_LENGTH + 1)

/* What an ISBN of 10 digits starts with when it is given in 13. */
#define BRV_ISBN10_PREFIX "978"

/* The digit that a number of @length, one of the three above, must end with. The last of @digits
 * is not read. An X is given as a capital. */
char brv_compute_check_digit (const char *digits, gsize length);

/* Whether it does end with that. */
gboolean brv_has_right_check_digit (const char *digits, gsize length);

/* Whether the string starts as an ISBN of 13 digits must. */
gboolean brv_isbn_has_prefix (const char *digits);

/* Turns an ISBN of 10 digits into that of 13, in place, and terminates it. */
void brv_isbn_lengthen (char digits[BRV_ISBN_SIZE]);

/* The reverse. Returns FALSE, having changed nothing, for an ISBN that has no shorter form. */
gboolean brv_isbn_shorten (char digits[BRV_ISBN_SIZE]);
