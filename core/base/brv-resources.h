/* The text files that are compiled into the core; see core.gresource.xml. */

#pragma once

#include <glib.h>

#define BRV_RESOURCE_ROOT "/io/github/breve_catalog/Breve/"
#define BRV_SAMPLES_URI "resource://" BRV_RESOURCE_ROOT "samples/samples.mrk"

/* Makes the resources and the translations available. Call it first in main(). */
void brv_init (void);

/* NULL where there is no such file. */
char *brv_resources_dup_text (const char *name);

/* Where a file of the build tree is, if this program runs from there; else NULL. Free it. */
char *brv_find_uninstalled (const char *relative_path);
