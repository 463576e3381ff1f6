/* ISBNs as they are scanned or pasted, and as other catalogues may hold them. Free each
 * list with g_strfreev(). */

#pragma once

#include <glib.h>

/* Every sound ISBN in valid UTF-8, in 13 digits, once. The numbers that look like ISBNs but fail
 * the check are in @out_unsound, which may be NULL. */
GStrv brv_isbn_list_parse (const char *text, GStrv *out_unsound);

/* If all of @text is one sound ISBN, its forms in 13 digits and, where it has one, in 10. Else
 * NULL. */
GStrv brv_isbn_list_forms (const char *text);
