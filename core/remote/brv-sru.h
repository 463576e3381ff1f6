/* SRU 1.1, 1.2 and 2.0. */

#pragma once

#include "remote/brv-page.h"
#include "remote/brv-request.h"

/* Adds the results to @page. */
gboolean brv_sru_fetch (const BrvRequest *request, BrvPage *page, GError **error);
