/* SRU's transport. ZOOM has one, but it accepts any certificate, also after a redirection. */

#pragma once

#include "remote/brv-request.h"

/* Returns the body of the reply, for the caller to unref, and in @out_status its HTTP status. A
 * server that is busy, and says when to come back, is asked again then. */
GBytes *brv_http_get (const BrvRequest *request, const char *url, guint *out_status,
                      GError **error);
