#include <signal.h>

#include "base/brv-resources.h"
#include "brv-application.h"

int
main (int argc, char **argv)
{
  g_autoptr (BrvApplication) application = NULL;

  brv_init ();
  g_set_application_name ("Breve");
  /* A write past a file size limit should fail like any other, with a message. */
  signal (SIGXFSZ, SIG_IGN);

  application = brv_application_new ();
  return g_application_run (G_APPLICATION (application), argc, argv);
}
