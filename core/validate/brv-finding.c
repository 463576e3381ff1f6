#include "validate/brv-finding.h"

void
brv_finding_clear (BrvFinding *self)
{
  g_clear_pointer (&self->message, g_free);
  g_clear_pointer (&self->repair, g_bytes_unref);
}

void
brv_finding_offer_repair (BrvFinding *self, BrvSpan replacement)
{
  if (self != NULL)
    self->repair = g_bytes_new (replacement.data, replacement.size);
}

BrvProblem
brv_finding_get_problem (const BrvFinding *self)
{
  const BrvValidationRule *rule = &brv_validation_rules[self->rule];
  BrvProblem problem = {
    .place.subfield = self->subfield,
    .severity = rule->severity,
    .rule = rule->name,
    .message = self->message,
  };

  memcpy (problem.place.tag, self->tag, sizeof self->tag);
  return problem;
}
