/* MARC-8's East Asian set (EACC). Its 16,000 characters come from libyaz, not from a table. */

#pragma once

#include <glib.h>

/* A code is the three 7-bit bytes, the first highest. U+FFFD where it is unassigned. */
gunichar brv_east_asian_to_unicode (guint32 code);

/* 0 where the set lacks the character. */
guint32 brv_east_asian_from_unicode (gunichar code_point);
