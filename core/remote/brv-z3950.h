/* A Z39.50 session, which keeps its connection and its last result set between requests. */

#pragma once

#include "remote/brv-page.h"
#include "remote/brv-request.h"

typedef struct _BrvZ3950 BrvZ3950;

BrvZ3950 *brv_z3950_new (void);
void brv_z3950_free (BrvZ3950 *self);

/* Adds the results to @page. */
gboolean brv_z3950_fetch (BrvZ3950 *self, const BrvRequest *request, BrvPage *page, GError **error);
