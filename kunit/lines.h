/* SPDX-License-Identifier: GPL-2.0 */
/* The GPIO lines of a test bench, for C and for the overlays. */
#ifndef TVPANEL_TEST_LINES_H
#define TVPANEL_TEST_LINES_H

#define SWITCH		0
#define FORMAT		1
#define OD		2
#define OPC		3
#define AGING		4
#define RESET		5
#define LAMP		6
#define STATUS		7
#define VIDEO		8
#define NUM_GPIOS	9

#endif
