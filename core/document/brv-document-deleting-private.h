/* This must be done within a step of undo. */

#pragma once

#include "document/brv-document.h"

/* Returns whether there was a selection. */
gboolean brv_document_delete_selection (BrvDocument *self);
