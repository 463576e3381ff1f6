/* What marks a file as a catalogue. docs/contributing/catalogue-format.md describes the rest. */

#pragma once

#define BRV_CATALOG_APPLICATION_ID 0x42525645 /* "BRVE" */
#define BRV_CATALOG_FORMAT_VERSION 2
#define BRV_CATALOG_ENDING ".breve"
