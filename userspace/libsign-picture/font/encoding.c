// SPDX-License-Identifier: MIT
/* Finding a character in a font, whatever its encoding. */
#include <endian.h>
#include <stdio.h>
#include <string.h>

#include "face.h"
#include FT_BDF_H

/* The sets that iconv knows only as part of another, by X11's names. */
static const struct alias {
	const char *registry;
	const char *name;
	unsigned int mask;
} aliases[] = {
	{ "JISX0201", "SHIFT_JIS", 0xffff },
	{ "JISX0208", "EUC-JP", 0x7f7f },
	{ "GB2312", "EUC-CN", 0x7f7f },
	{ "KSC5601", "EUC-KR", 0x7f7f },
};

static bool try_name(struct encoding *encoding, const char *name)
{
	/* To iconv, no name means the locale's. */
	if (!*name)
		return false;
	encoding->converter = iconv_open(name, "UTF-32LE");
	encoding->is_known = (intptr_t)encoding->converter != -1;
	return encoding->is_known;
}

void sign_face_find_encoding(struct face *face)
{
	struct encoding *encoding = &face->encoding;
	const char *registry, *variant;
	char set[sizeof(encoding->name)];
	FT_Face ft = face->ft;

	if (!ft->charmap && ft->num_charmaps)
		FT_Set_Charmap(ft, ft->charmaps[0]);
	encoding->is_unicode = !ft->charmap || ft->charmap->encoding == FT_ENCODING_UNICODE;
	if (encoding->is_unicode || FT_Get_BDF_Charset_ID(ft, &variant, &registry) || !registry)
		return;

	variant = variant ? variant : "";
	snprintf(encoding->name, sizeof(encoding->name), "%s%s%s", registry, *variant ? "-" : "",
		 variant);
	snprintf(set, sizeof(set), "%.*s", (int)strcspn(registry, "."), registry);
	encoding->mask = 0xffff;
	for (size_t i = 0; i < sizeof(aliases) / sizeof(*aliases); i++) {
		if (!strcasecmp(set, aliases[i].registry) && !strcmp(variant, "0")) {
			encoding->mask = aliases[i].mask;
			try_name(encoding, aliases[i].name);
			return;
		}
	}
	/* As in ISO8859-2, in microsoft-cp1251, in TIS620.2533-0 and in microsoft-1251. */
	if (try_name(encoding, encoding->name) || try_name(encoding, variant) ||
	    (strspn(variant, "01") == strlen(variant) && try_name(encoding, set)))
		return;
	snprintf(set, sizeof(set), "CP%s", variant);
	try_name(encoding, set);
}

FT_UInt sign_face_glyph(const struct face *face, uint32_t code)
{
	const struct encoding *encoding = &face->encoding;
	uint32_t unicode = htole32(code);
	uint8_t bytes[2];
	char *in = (char *)&unicode, *out = (char *)bytes;
	size_t left = sizeof(unicode), room = sizeof(bytes);

	if (encoding->is_unicode || code <= '~')
		return FT_Get_Char_Index(face->ft, code);
	if (!encoding->is_known || iconv(encoding->converter, &in, &left, &out, &room) ||
	    room == sizeof(bytes))
		return 0;
	code = room ? bytes[0] : bytes[0] << 8 | bytes[1];
	return FT_Get_Char_Index(face->ft, code & encoding->mask);
}
