// SPDX-License-Identifier: GPL-2.0
/* tvpanel convert, from an EDID: the description that a monitor or a panel keeps of itself. */

#include "core/rules/mode.h"
#include "dts.h"
#include "edid.h"
#include "output.h"

#define BLOCK		128
#define MAX_BYTES	(256 * BLOCK)
#define MAX_TEXT	(1024 * 1024)

#define HEX		"0123456789abcdefABCDEF"
#define ROW		16

/* Offsets in the first block */
#define REVISION	19
#define INPUT		20
#define SIZE_CM		21
#define DESCRIPTORS	54
#define DESCRIPTOR	18
#define EXTENSIONS	126

/* The kinds of descriptor that are not timings */
#define TAG_NAME	0xfc
#define TAG_RANGES	0xfd
#define TAG_TEXT	0xfe

/* One link is seldom run faster than this. */
#define ONE_LINK_HZ	90000000

static const u8 magic[] = { 0, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0 };

static bool starts_like_edid(const u8 *data, size_t size)
{
	return size && !memcmp(data, magic, min(size, sizeof(magic)));
}

/* xxd ends an offset with a colon. After that of od or hexdump come single bytes, or nothing. */
static bool is_offset(const char *word, const char *rest)
{
	size_t length = strlen(word), next = strcspn(rest + strspn(rest, " "), " ");

	if (word[length - 1] == ':')
		return strspn(word, HEX "x") == length - 1;

	return length >= 6 && length <= 8 && !strncmp(word, "000", 3) && (!next || next == 2);
}

/* Appends one line of a hex dump, up to its first word that is not whole bytes. */
static size_t read_hex_line(char *line, u8 *edid, size_t size, bool repeats)
{
	const char *separators = " \t,{}";
	char *rest, *word = strtok_r(line, separators, &rest);
	size_t end = MAX_BYTES + 1, length;

	/* After an offset come at most 16 bytes, and then perhaps the same as characters. */
	if (word && is_offset(word, rest)) {
		for (; repeats && size >= ROW && size < min(strtoul(word, NULL, 16), end); size++)
			edid[size] = edid[size - ROW];
		end = min(end, size + ROW);
	}
	if (word && (is_offset(word, rest) || word[strlen(word) - 1] == ':'))
		word = strtok_r(NULL, separators, &rest);

	for (; word; word = strtok_r(NULL, separators, &rest)) {
		word += strncasecmp(word, "0x", 2) ? 0 : 2;
		length = strlen(word);
		if (length % 2 || strspn(word, HEX) != length)
			break;
		for (; *word && size < end; word += 2)
			edid[size++] = strtoul((char []){ word[0], word[1], '\0' }, NULL, 16);
	}

	return size;
}

/* Takes the lines from the one that starts like an EDID, until that is whole and they stop. */
static size_t read_hex(const u8 *data, size_t length, u8 *edid)
{
	char *text = calloc(length + 1, 1), *line, *rest;
	size_t i, used = 0, size = 0;
	bool repeats = false;

	/* This reads UTF-16 too, and drops a byte-order mark and a console's colour codes. */
	for (i = 0; text && i < length; i++) {
		if (data[i] == '\e')
			while (i < length && !isalpha(data[i]))
				i++;
		else if (data[i] && isascii(data[i]))
			text[used++] = data[i];
	}

	for (line = text ? strtok_r(text, "\r\n", &rest) : NULL; line;
	     line = strtok_r(NULL, "\r\n", &rest)) {
		size_t before = size;

		/* hexdump and od print a star for rows that repeat the last. */
		size = read_hex_line(line, edid, size, repeats);
		repeats = !strcmp(line, "*");
		if (!starts_like_edid(edid, size))
			size = 0;
		else if (size == before && size >= BLOCK && size >= BLOCK * (1 + edid[EXTENSIONS]))
			break;
	}
	free(text);

	return size;
}

/* A dump of a whole 256-byte EEPROM has a blank second half, or the first again. */
static bool is_padding(const u8 *edid, size_t size)
{
	return size == 2 * BLOCK && (!memcmp(edid, edid + BLOCK, BLOCK) ||
				     !memcmp(edid + BLOCK, edid + BLOCK + 1, BLOCK - 1));
}

static int check_blocks(const char *name, const u8 *edid, size_t size)
{
	size_t i, whole = BLOCK * (1 + (size >= BLOCK ? edid[EXTENSIONS] : 0));
	u8 sum = 0;

	if (size < whole)
		return bad_input("%s: the EDID is cut short: it has %zu bytes, allowed: %zu",
				 name, size, whole);
	if (size > whole && !is_padding(edid, size))
		return bad_input("%s: the EDID is too large: it goes on after its %zu bytes",
				 name, whole);

	for (i = 0; i < BLOCK; i++)
		sum += edid[i];

	return sum ? bad_input("%s: the EDID is damaged: its checksum is wrong", name) : 0;
}

/* Returns false for a descriptor that is no usable progressive mode. */
static bool read_timing(const u8 *d, struct tvpanel_mode *mode)
{
	u32 hblank = d[3] | (d[4] & 0xf) << 8, vblank = d[6] | (d[7] & 0xf) << 8;

	mode->clock_hz = 10000 * (d[0] | d[1] << 8);
	mode->h.active = d[2] | d[4] >> 4 << 8;
	mode->h.front = d[8] | d[11] >> 6 << 8;
	mode->h.sync = d[9] | (d[11] >> 4 & 3) << 8;
	mode->h.back = hblank - mode->h.front - mode->h.sync;
	mode->v.active = d[5] | d[7] >> 4 << 8;
	mode->v.front = d[10] >> 4 | (d[11] >> 2 & 3) << 4;
	mode->v.sync = (d[10] & 0xf) | (d[11] & 3) << 4;
	mode->v.back = vblank - mode->v.front - mode->v.sync;

	return mode->clock_hz >= 1000000 && mode->h.active && mode->v.active && !(d[17] & 0x80) &&
	       mode->h.back <= hblank && mode->v.back <= vblank;
}

/* The last descriptor with this tag, or NULL */
static const u8 *find_descriptor(const u8 *edid, u8 tag)
{
	const u8 *d;

	for (d = edid + EXTENSIONS - DESCRIPTOR; d >= edid + DESCRIPTORS; d -= DESCRIPTOR)
		if (!d[0] && !d[1] && d[3] == tag)
			return d;

	return NULL;
}

static void print_label(const u8 *edid)
{
	const u8 *d = find_descriptor(edid, TAG_NAME) ?: find_descriptor(edid, TAG_TEXT);
	char label[14] = "";

	if (d)
		memcpy(label, d + 5, 13);
	label[strcspn(label, "\n")] = '\0';
	if (label[0])
		dts_string(2, "label", label);
}

static void print_size(const u8 *edid, const u8 *timing, const struct tvpanel_mode *mode)
{
	u32 width = timing[12] | timing[14] >> 4 << 8;
	u32 height = timing[13] | (timing[14] & 0xf) << 8;

	/* Some give only an aspect ratio there. */
	if (width < 30 || height < 30) {
		width = 10 * edid[SIZE_CM];
		height = 10 * edid[SIZE_CM + 1];
	}

	dts_size(width, height, mode->h.active, mode->v.active);
}

/* Only limits that the mode itself keeps: some EDIDs contradict themselves. */
static void print_ranges(const u8 *edid, const struct tvpanel_mode *mode)
{
	const u8 *d = find_descriptor(edid, TAG_RANGES);
	u64 htotal = tvpanel_axis_total(&mode->h), frame = htotal * tvpanel_axis_total(&mode->v);

	if (!d || d[4])
		return;

	if (d[5] && d[5] * frame <= mode->clock_hz && mode->clock_hz <= d[6] * frame)
		dts_line(2, "refresh-range-hz = <%u %u>;", d[5], d[6]);
	if (d[7] && d[7] * 1000 * htotal <= mode->clock_hz &&
	    mode->clock_hz <= d[8] * 1000 * htotal)
		dts_line(2, "line-rate-range-hz = <%u %u>;", d[7] * 1000, d[8] * 1000);
}

static void print_ports(const struct tvpanel_mode *mode)
{
	bool even = !((mode->h.active | mode->h.front | mode->h.sync | mode->h.back) & 1);
	int link, links = mode->clock_hz > ONE_LINK_HZ && even ? 2 : 1;

	putchar('\n');
	dts_comment(2, "Guess: %s, from the %s. Connect each endpoint to the encoder's.",
		    links == 2 ? "two links" : "one port",
		    mode->clock_hz > ONE_LINK_HZ && !even ? "odd horizontal figures" : "clock");
	for (link = 0; link < links; link++) {
		dts_open_port(3, link, links == 2 ? dts_marks[link] : NULL);
		dts_line(4, "tv_panel_in%d: endpoint { };", link);
		dts_line(3, "};");
	}
	dts_line(2, "};");
}

static void print_node(const u8 *edid, const u8 *timing, const struct tvpanel_mode *mode)
{
	bool six_bits = edid[REVISION] >= 4 && (edid[INPUT] & 0xf0) == 0x90;

	dts_comment(0, "From an EDID. Add this to the end of the board's .dts.");
	dts_line(0, "/ {");
	dts_line(1, "tv-panel {");
	dts_line(2, "compatible = \"panel-lvds-sequenced\";");
	print_label(edid);
	dts_comment(2, "Add power-supply, backlight and the datasheet's intervals.");
	dts_comment(2, "Guess: an EDID does not name the mapping.");
	dts_string(2, "data-mapping", six_bits ? "jeida-18" : "vesa-24");
	print_size(edid, timing, mode);
	print_ranges(edid, mode);

	putchar('\n');
	dts_open_timing(2, mode);
	if ((timing[17] & 0x18) == 0x18) {
		dts_line(3, "hsync-active = <%d>;", timing[17] >> 1 & 1);
		dts_line(3, "vsync-active = <%d>;", timing[17] >> 2 & 1);
	}
	dts_line(2, "};");

	print_ports(mode);
	dts_line(1, "};");
	dts_line(0, "};");
}

int convert_edid(const char *name, const u8 *data, size_t size)
{
	static u8 decoded[MAX_BYTES + 1];
	struct tvpanel_mode mode;
	const u8 *timing;

	if (!starts_like_edid(data, size)) {
		if (size > MAX_TEXT)
			return bad_input("%s: too large for an EDID in hex, allowed: up to 1 MiB",
					 name);
		size = read_hex(data, size, decoded);
		data = decoded;
	}

	if (!size)
		return bad_input("%s: this is neither a .dtb nor an EDID; compile a .dts first",
				 name);
	if (check_blocks(name, data, size))
		return EXIT_BAD_INPUT;

	for (timing = data + DESCRIPTORS; timing < data + EXTENSIONS; timing += DESCRIPTOR) {
		if (read_timing(timing, &mode)) {
			print_node(data, timing, &mode);
			return 0;
		}
	}

	return bad_input("%s: the EDID has no usable progressive mode among its detailed timings",
			 name);
}
