/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_PROOF_H
#define TVPANEL_TOOL_PROOF_H

#include "pipeline.h"
#include "report/findings.h"

/* How far the rules for a hop have been proved, from least to most */
enum proof { NOT_CHECKED, READ, TESTED, BOOTED };

/**
 * struct proved - an encoder or a whole pipeline that the tests run on the virtual board
 * @soc: the compatible of the real boards that are booted, or NULL for a hand-made board
 * @hops: a shell pattern for each hop's compatible, from the encoder to the controller
 *
 * A hand-made board proves only its encoder, so its entry has one hop.
 */
struct proved {
	const char *soc;
	const char *hops[4];
};

/* vendors/proved.c has this list, which ends with an empty entry. */
extern const struct proved proved[];

enum proof hop_proof(const struct pipeline *p, const struct hop *hop);
const char *hop_kernel_note(const struct hop *hop);
const char *hop_caveat(const struct pipeline *p, const struct hop *hop);
void caveat_errors(const struct pipeline *p, const struct hop *hop, struct finding *first);
bool pipeline_is_checked(const struct pipeline *p);
void pipeline_print(const struct pipeline *p);

#endif
