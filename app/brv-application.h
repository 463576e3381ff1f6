#pragma once

#include <adwaita.h>

#define BRV_TYPE_APPLICATION (brv_application_get_type ())
G_DECLARE_FINAL_TYPE (BrvApplication, brv_application, BRV, APPLICATION, AdwApplication)

BrvApplication *brv_application_new (void);
