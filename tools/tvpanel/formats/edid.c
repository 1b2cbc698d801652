// SPDX-License-Identifier: GPL-2.0
/* Reads an EDID: the description that a monitor or a panel keeps of itself. */

#include "edid.h"
#include "output.h"

#define BLOCK		128
#define MAX_BYTES	(256 * BLOCK)
#define MAX_TEXT	(1024 * 1024)

#define HEX		"0123456789abcdefABCDEF"
#define ROW		16

/* Offsets in the first block */
#define VERSION_MINOR	19
#define INPUT		20
#define SIZE_CM		21
#define DESCRIPTORS	54
#define DESCRIPTOR	18
#define EXTENSIONS	126

/*
 * In a laptop panel's EDID that follows the SPWG layout, these are the offsets of the part number,
 * of the table in the last descriptor, and of the number of links.
 */
#define SPWG_PART	(DESCRIPTORS + 2 * DESCRIPTOR)
#define SPWG_TABLE	(DESCRIPTORS + 3 * DESCRIPTOR)
#define SPWG_LINKS	121

/* The kinds of descriptor that are not timings */
#define TAG_NAME	0xfc
#define TAG_RANGES	0xfd
#define TAG_TEXT	0xfe
#define TEXT		5
#define TEXT_LENGTH	13

static const u8 magic[] = { 0, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0 };

static bool starts_like_edid(const u8 *data, size_t size)
{
	return size && !memcmp(data, magic, min(size, sizeof(magic)));
}

/*
 * Returns true if @word, the first of a line, is a hex dump's offset. xxd ends an offset with a
 * colon. od and hexdump do not, but the @rest of their line is single bytes, or is empty.
 */
static bool is_offset(const char *word, const char *rest)
{
	size_t length = strlen(word), next = strcspn(rest + strspn(rest, " "), " ");

	if (word[length - 1] == ':')
		return strspn(word, HEX "x") == length - 1;

	return length >= 6 && length <= 8 && !strncmp(word, "000", 3) && (!next || next == 2);
}

/*
 * Appends the bytes of one line of a hex dump to the @size bytes in @edid, and returns the new
 * size. It stops at the first word that is not whole bytes in hex. With @repeats, the previous row
 * is first repeated up to this line's offset.
 */
static size_t read_hex_line(char *line, u8 *edid, size_t size, bool repeats)
{
	const char *separators = " \t,{}";
	char *rest, *word = strtok_r(line, separators, &rest);
	size_t end = MAX_BYTES + 1, length;

	/* A line with an offset has at most 16 bytes, which may be repeated as text after them. */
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

/*
 * Decodes an EDID from a hex dump, and returns its size. Lines before the EDID's header are
 * skipped. Once the EDID is complete, the first line that has no bytes ends it.
 */
static size_t read_hex(const u8 *data, size_t length, u8 *edid)
{
	char *text = malloc(length + 1), *line, *rest;
	bool repeats = false;
	size_t size = 0;

	for (line = text ? strtok_r(keep_ascii(text, data, length), "\r\n", &rest) : NULL; line;
	     line = strtok_r(NULL, "\r\n", &rest)) {
		size_t before = size;

		/* hexdump and od print a star in place of rows that repeat the previous row. */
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

/*
 * Returns true if the data after the EDID's @whole bytes is only padding. A dump of a whole EEPROM
 * continues with blank blocks, or with copies of the EDID.
 */
static bool is_padding(const u8 *edid, size_t whole, size_t size)
{
	const u8 *block;

	for (block = edid + whole; block + BLOCK <= edid + size; block += BLOCK)
		if (memcmp(block, edid + (block - edid) % whole, BLOCK) &&
		    memcmp(block, block + 1, BLOCK - 1))
			return false;

	return size <= MAX_BYTES && size % BLOCK == 0;
}

static int check_blocks(const char *name, const u8 *edid, size_t size)
{
	size_t i, whole = BLOCK * (1 + (size >= BLOCK ? edid[EXTENSIONS] : 0));
	u8 sum = 0;

	if (size < whole)
		return bad_input("%s: the EDID is cut short: it has %zu bytes, but needs %zu",
				 name, size, whole);
	if (size > whole && !is_padding(edid, whole, size))
		return bad_input("%s: the EDID is too large: it goes on after its %zu bytes",
				 name, whole);

	for (i = 0; i < BLOCK; i++)
		sum += edid[i];

	return sum ? bad_input("%s: the EDID is damaged: its checksum is wrong", name) : 0;
}

/* Reads the detailed timing descriptor @d. Returns false if it holds no usable mode. */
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

	return mode->clock_hz >= 1000000 && mode->h.active && mode->v.active &&
	       mode->h.back <= hblank && mode->v.back <= vblank;
}

static bool has_tag(const u8 *d, u8 tag)
{
	return !d[0] && !d[1] && d[3] == tag;
}

/* Returns the length of a descriptor's text, which ends at the first control character. */
static size_t text_length(const u8 *text, size_t most)
{
	size_t length = 0;

	while (length < most && text[length] >= ' ' && text[length] != 0x7f)
		length++;

	return length;
}

/*
 * Returns true if the EDID has the SPWG layout. Its last descriptor is then tagged as text, but
 * holds a brightness table, the number of links and a test flag.
 */
static bool is_spwg(const u8 *data)
{
	return has_tag(data + SPWG_PART, TAG_TEXT) && has_tag(data + SPWG_TABLE, TAG_TEXT) &&
	       (data[SPWG_LINKS] == 1 || data[SPWG_LINKS] == 2);
}

static void read_label(const u8 *data, struct edid *edid)
{
	const u8 *d, *text = NULL;
	size_t most = TEXT_LENGTH;

	for (d = data + DESCRIPTORS; d < data + EXTENSIONS; d += DESCRIPTOR)
		if (has_tag(d, TAG_TEXT) && text_length(d + TEXT, 4) == 4)
			text = d + TEXT;

	/* In SPWG, the PC maker's part number and a revision precede the panel maker's number. */
	if (is_spwg(data)) {
		text = data + SPWG_PART + TEXT + 6;
		most -= 6;
	}

	for (d = data + DESCRIPTORS; d < data + EXTENSIONS; d += DESCRIPTOR) {
		if (has_tag(d, TAG_NAME)) {
			text = d + TEXT;
			most = TEXT_LENGTH;
		}
	}

	for (most = text ? text_length(text, most) : 0; most && text[most - 1] == ' '; most--)
		;

	/* Some makers put a revision byte between two names, so turn non-ASCII into spaces. */
	while (most--)
		edid->label[most] = isascii(text[most]) ? text[most] : ' ';
}

static void read_detail(const u8 *data, const u8 *d, struct edid_mode *mode)
{
	mode->interlaced = d[17] & 0x80;
	mode->states_sync = (d[17] & 0x18) == 0x18;
	mode->hsync_high = d[17] & 2;
	mode->vsync_high = d[17] & 4;
	mode->width_mm = d[12] | d[14] >> 4 << 8;
	mode->height_mm = d[13] | (d[14] & 0xf) << 8;

	/* Some EDIDs give only an aspect ratio as the timing's size, so use the size in cm. */
	if (mode->width_mm < 30 || mode->height_mm < 30) {
		mode->width_mm = 10 * data[SIZE_CM];
		mode->height_mm = 10 * data[SIZE_CM + 1];
	}
}

static void read_block(const u8 *data, struct edid *edid)
{
	u32 depth = data[INPUT] >> 4 & 7;
	const u8 *d;

	for (d = data + DESCRIPTORS; d < data + EXTENSIONS; d += DESCRIPTOR) {
		if (read_timing(d, &edid->modes[edid->num_modes].mode))
			read_detail(data, d, &edid->modes[edid->num_modes++]);

		if (has_tag(d, TAG_RANGES) && !d[4]) {
			edid->refresh_hz = (struct tvpanel_range){ d[5], 0, d[6] };
			edid->line_hz = (struct tvpanel_range){ 1000 * d[7], 0, 1000 * d[8] };
		}
	}

	if (data[VERSION_MINOR] >= 4 && data[INPUT] & 0x80 && depth && depth < 7)
		edid->bits = 4 + 2 * depth;
	if (is_spwg(data))
		edid->links = data[SPWG_LINKS];
	read_label(data, edid);
}

/*
 * Reads an EDID from a binary file or a hex dump. Returns the exit status, and prints the reason if
 * the input is bad.
 */
int edid_read(const struct file *file, struct edid *edid)
{
	static u8 decoded[MAX_BYTES + 1];
	const u8 *data = file->data;
	size_t size = file->size;

	if (!starts_like_edid(data, size)) {
		if (size > MAX_TEXT)
			return bad_input("%s is too large; an EDID in hex may have up to 1 MiB",
					 file->name);
		size = read_hex(data, size, decoded);
		data = decoded;
	}

	if (!size)
		return bad_input("%s: this is neither a .dtb nor an EDID; compile a .dts first",
				 file->name);
	if (check_blocks(file->name, data, size))
		return EXIT_BAD_INPUT;

	*edid = (struct edid){};
	read_block(data, edid);

	return 0;
}
