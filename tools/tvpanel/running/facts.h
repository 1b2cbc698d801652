/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_FACTS_H
#define TVPANEL_TOOL_FACTS_H

#include "report/findings.h"

void print_facts(const struct finding *cause);

#endif
