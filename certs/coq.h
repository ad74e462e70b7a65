/* The results of a job as a Coq file: theorems over the reals, proved by running the certificate.
 */
#ifndef CERTS_COQ_H
#define CERTS_COQ_H

#include "checker/embed/session.h"

/* Watches the session. `library` is the text of spec/coq/Claims.v and of all that it needs. */
void *coq_start(Session *session, FILE *out, const char *library);
void coq_finish(void *self);

#endif
