// SPDX-License-Identifier: MIT
/* The start of a log is read in each layout that it could have. The one that explains most wins. */
#include <errno.h>
#include <unistd.h>

#include "survey.h"

#define HEAD_SIZE	4096
/* Fewer lines than this prove nothing by their looks alone. */
#define SOME_LINES	4
#define ENOUGH_LINES	8
/* A bus has about 20 nodes at most. */
#define MOST_MIDS	24
#define MOST_MIDS_OF_ONE_LEN 11
#define SHORTEST_CHUNK	8
#define CLEARLY_BETTER	0.1

/* In the order of preference. */
static const struct candidate {
	enum j1708_log_format format;
	struct layout layout;
} candidates[] = {
	{ J1708_LOG_HEX, { 0 } },
	{ J1708_LOG_DECIMAL, { .is_decimal = true } },
	{ J1708_LOG_MS_HEX, { .lead_ns = NS_PER_MS } },
	{ J1708_LOG_MS_DECIMAL, { .is_decimal = true, .lead_ns = NS_PER_MS } },
	{ J1708_LOG_RP1210, { .lead_ns = NS_PER_S, .adapter_bytes = ADAPTER_CLOCK_BYTES + 1 } },
	{ J1708_LOG_RP1210, { .lead_ns = NS_PER_S, .adapter_bytes = ADAPTER_CLOCK_BYTES } },
};

struct survey {
	struct records *records;
	struct cover *cover;
	enum j1708_log_format format;
	uint8_t head[HEAD_SIZE];
	size_t head_len;
	struct layout layout;
	struct tally tally;
};

static bool has_magic(const struct survey *survey, const char *magic)
{
	return survey->head_len >= strlen(magic) && !memcmp(survey->head, magic, strlen(magic));
}

static bool is_pcap(const struct survey *survey)
{
	static const char *const magics[] = {
		"\xd4\xc3\xb2\xa1", "\xa1\xb2\xc3\xd4",	/* microseconds */
		"\x4d\x3c\xb2\xa1", "\xa1\xb2\x3c\x4d",	/* nanoseconds */
		"\x0a\x0d\x0d\x0a",			/* pcapng */
	};

	for (size_t i = 0; i < ARRAY_SIZE(magics); i++)
		if (has_magic(survey, magics[i]))
			return true;
	return false;
}

static bool is_packed(const struct survey *survey)
{
	return has_magic(survey, "\x1f\x8b\x08") || has_magic(survey, "PK\x03\x04") ||
	       has_magic(survey, "\xd0\xcf\x11\xe0") || has_magic(survey, "\xfd" "7zXZ");
}

static bool is_plain(uint8_t byte)
{
	return (byte >= ' ' && byte <= '~') || is_one_of((char)byte, "\t\n\f\r\x1a\x1b");
}

/* Too much of it is neither UTF-8 nor UTF-16. */
static bool looks_binary(const struct survey *survey)
{
	const uint8_t *head = survey->head;
	size_t odd = 0, wide = 0;

	for (size_t i = 0; i < survey->head_len; i++) {
		bool continues = head[i] >= 0x80 && head[i] < 0xc0 && i && head[i - 1] >= 0x80;

		odd += !is_plain(head[i]) && !continues && (head[i] < 0xc2 || head[i] > 0xf4);
		wide += i % 2 && (!head[i] || !head[i - 1]) && is_plain(head[i] | head[i - 1]);
	}
	return 16 * odd > survey->head_len && 3 * wide < survey->head_len;
}

static int try(struct survey *survey, struct layout layout, size_t most, struct tally *tally)
{
	layout.may_be_can = survey->format == J1708_LOG_GUESS;
	survey->records->layout = layout;
	return j1708_tally_log(survey->records, survey->cover, most, tally);
}

/* The share of the bytes that are in frames, or 0 if noise could do as well. */
static double explained(const struct tally *tally)
{
	unsigned long bytes = tally->covered > tally->j1587_bytes ? tally->covered : tally->j1587_bytes;

	return 3 * bytes > tally->bytes ? (double)bytes / (double)tally->bytes : 0;
}

static double readable(const struct tally *tally)
{
	return tally->lines ? (double)tally->lines / (double)(tally->lines + tally->faults) : 0;
}

static bool keeps_time(const struct tally *tally)
{
	return tally->lines >= SOME_LINES && 4 * tally->rises > tally->lines &&
	       16 * tally->falls <= tally->lines;
}

static double merit(const struct tally *tally)
{
	return readable(tally) * (0.25 + explained(tally) + (keeps_time(tally) ? 0.6 : 0));
}

/* Plain hex is what a slip must be reported in, so any other reading needs good cause. */
static bool is_credible(const struct layout *layout, const struct tally *tally, const struct tally *plain)
{
	if (layout->lead_ns && !tally->long_leads && !tally->fractions)
		return false;
	return explained(tally) >= 0.5 || keeps_time(tally) ||
	       ((tally->lines >= ENOUGH_LINES || tally->bytes > J1708_DATA_SIZE) &&
		readable(tally) > 0.5 && readable(plain) < 0.5);
}

/* Whether another layout could read these lines any differently. */
static bool is_in_doubt(const struct tally *tally)
{
	return tally->titles || tally->faults || tally->forms[FORM_TYPED] || tally->forms[FORM_PRINTED] ||
	       tally->forms[FORM_PYTHON];
}

static int choose_layout(struct survey *survey)
{
	bool is_guess = survey->format == J1708_LOG_GUESS, has_one = false;
	struct tally tally, plain = { 0 };

	for (size_t i = 0; i < 2 * ARRAY_SIZE(candidates); i++) {
		const struct candidate *candidate = &candidates[i % ARRAY_SIZE(candidates)];
		struct layout layout = candidate->layout;
		int ret;

		layout.has_labels = i >= ARRAY_SIZE(candidates);
		if (!is_guess && candidate->format != survey->format)
			continue;
		if (has_one && (!is_in_doubt(&plain) || (layout.has_labels && !plain.titles && !plain.faults)))
			break;
		ret = try(survey, layout, TRIAL_BYTES, &tally);
		if (ret)
			return ret;

		if (!has_one)
			plain = tally;
		else if (merit(&tally) < merit(&survey->tally) + CLEARLY_BETTER ||
			 !is_credible(&layout, &tally, &plain))
			continue;
		has_one = true;
		survey->layout = layout;
		survey->tally = tally;
		if (is_guess && 2 * plain.forms[FORM_CAN] > plain.lines + plain.faults)
			return j1708_records_fail(survey->records, -EMEDIUMTYPE,
						  "it is a log of a CAN bus, and not of J1708; can-utils reads those");
	}
	return 0;
}

static int consider_raw(struct survey *survey)
{
	const struct tally *text = &survey->tally;
	const struct layout layout = { .is_raw = true };
	struct tally tally;
	int ret = try(survey, layout, TRIAL_BYTES, &tally);

	if (survey->format == J1708_LOG_RAW || tally.covered > text->bytes ||
	    (text->lines <= text->titles + text->faults && explained(text) <= 0.5)) {
		survey->layout = layout;
		survey->tally = tally;
	}
	return ret;
}

static int look(struct survey *survey)
{
	struct records *records = survey->records;
	ssize_t len = pread(records->source.fd, survey->head, HEAD_SIZE, records->source.start);
	int ret;

	if (len < 0)
		return j1708_records_fail(records, -errno, strerror(errno));
	survey->head_len = len;
	if (survey->format == J1708_LOG_RAW)
		return consider_raw(survey);
	if (is_packed(survey))
		return j1708_records_fail(records, -EMEDIUMTYPE,
					  "it is compressed, or is a spreadsheet; unpack it, or save it as CSV");

	records->is_pcap = is_pcap(survey);
	/* The part of a live capture that has come may end anywhere, so it is not looked at. */
	if (records->is_pcap)
		return records->source.live >= 0 ? 0 : try(survey, survey->layout, START_BYTES, &survey->tally);
	if (survey->layout.is_typed)
		return 0;

	ret = choose_layout(survey);
	if (!ret && survey->format == J1708_LOG_GUESS && looks_binary(survey))
		ret = consider_raw(survey);
	return ret ? ret : try(survey, survey->layout, START_BYTES, &survey->tally);
}

/* A logger may print its banner long before its first frame. */
static bool needs_more(const struct survey *survey)
{
	return survey->records->source.live >= 0 && !survey->records->is_pcap && !survey->layout.is_typed &&
	       !survey->tally.lines && !survey->tally.faults && survey->head_len < HEAD_SIZE;
}

static bool is_chunked(const struct tally *tally)
{
	return 2 * tally->too_long > tally->lines || 4 * tally->same_width > 3 * tally->lines;
}

/* Lines that are not J1587, and begin with more different bytes than a bus would give. */
static bool is_scattered(const struct tally *tally)
{
	if (tally->lines < SOME_LINES || 3 * tally->j1587_lines >= tally->lines)
		return false;
	return tally->distinct > MOST_MIDS ||
	       (is_chunked(tally) && (tally->width == 1 || tally->width >= SHORTEST_CHUNK) &&
		(tally->distinct > MOST_MIDS_OF_ONE_LEN || 4 * tally->distinct >= 3 * tally->lines));
}

/* Whether the lines are pieces of one stream, be it frames or noise. */
static bool is_stream(const struct tally *tally, const struct layout *layout)
{
	bool is_typed = !layout->is_decimal && tally->forms[FORM_TYPED] > tally->forms[FORM_PRINTED];

	if (2 * (tally->forms[FORM_TYPED] + tally->forms[FORM_PRINTED]) <= tally->lines)
		return false;
	if (tally->covered > tally->j1587_bytes && 4 * tally->covered > tally->bytes &&
	    tally->inferred > (tally->covered < tally->bytes && tally->lines == 1))
		return true;
	/* Lines that are cut in step with the frames may each pass for J1587. */
	if (tally->inferred > 1 && 4 * tally->offset_bytes > 3 * tally->bytes)
		return true;
	return is_scattered(tally) && (is_chunked(tally) || !is_typed);
}

static void judge_checksums(const struct survey *survey, struct findings *findings)
{
	const struct tally *tally = &survey->tally;
	bool by_lines = (tally->proved && 2 * tally->zero_sums >= tally->voters) ||
			(tally->likely && 2 * tally->zero_sums > tally->voters);
	unsigned long against = by_lines ? tally->voters - tally->zero_sums : tally->zero_sums;

	if (is_stream(tally, &survey->layout) || (survey->records->is_pcap && survey->records->source.live >= 0)) {
		findings->has_checksums = true;
		return;
	}

	findings->has_checksums = by_lines;
	if (4 * against > tally->voters)
		snprintf(findings->warning, sizeof(findings->warning),
			 "%lu of %lu frames sum to zero; taking checksums to be %s (see --checksums)",
			 tally->zero_sums, tally->voters, by_lines ? "present" : "absent");
	else if (!by_lines && tally->forms[FORM_TYPED] && is_scattered(tally))
		snprintf(findings->warning, sizeof(findings->warning),
			 "these frames have no checksums and %lu different MIDs, so they may be noise (see --checksums)",
			 tally->distinct);
	else if (!by_lines && !survey->format && 2 * tally->forms[FORM_PRINTED] > tally->lines &&
		 explained(tally) == 0)
		snprintf(findings->warning, sizeof(findings->warning),
			 "these frames have no checksums and are not J1587, so the columns may be misread (see --format)");
}

static void finish_layout(struct survey *survey)
{
	const struct tally *tally = &survey->tally;
	struct layout *layout = &survey->layout;

	/* A spreadsheet drops the fraction of a whole second. */
	if (tally->fractions && (layout->lead_ns || (2 * tally->fractions > tally->lines &&
						     2 * tally->forms[FORM_PRINTED] > tally->lines)))
		layout->lead_ns = NS_PER_S;
	layout->has_times = layout->has_labels || (tally->lines && 2 * tally->forms[FORM_TIME] > tally->lines);
	layout->times_follow = layout->has_times && tally->forms[FORM_TIME] && !tally->time_comes_first;
	layout->may_be_can = tally->forms[FORM_CAN];
	survey->records->layout = *layout;
}

int j1708_survey(struct records *records, struct cover *cover, const struct j1708_log_options *options,
		 struct findings *findings)
{
	struct survey survey = { records, cover, .format = options->format };
	const struct tally *tally = &survey.tally;
	int ret;

	survey.layout.is_typed = options->checksums == J1708_LOG_TYPED && options->format == J1708_LOG_GUESS;
	while (!(ret = look(&survey)) && needs_more(&survey)) {
		ret = j1708_source_extend(&records->source);
		if (ret)
			return j1708_records_fail(records, ret, strerror(-ret));
	}
	if (ret)
		return ret;
	if (survey.layout.is_raw && options->checksums == J1708_LOG_ABSENT)
		return j1708_records_fail(records, -EINVAL, "raw bytes cannot be framed without checksums");

	finish_layout(&survey);
	findings->has_checksums = options->checksums == J1708_LOG_PRESENT ||
				  (options->checksums == J1708_LOG_TYPED && records->is_pcap);
	if (options->checksums == J1708_LOG_DETECT)
		judge_checksums(&survey, findings);
	findings->lacks_checksums = 2 * tally->j1587_lines > tally->lines;
	findings->has_remarks = 2 * (tally->forms[FORM_PRINTED] + tally->forms[FORM_PYTHON]) > tally->lines;
	memcpy(findings->starts, tally->starts, sizeof(findings->starts));
	return 0;
}
