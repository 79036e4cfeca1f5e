#include "front/program/codecs.h"

#include <bzlib.h>
#include <lzma.h>
#include <zlib.h>
#include <zstd.h>

struct Decoder {
  const Codec *codec;
  bool has_begun;
  union {
    z_stream gzip;
    bz_stream bzip2;
    lzma_stream xz;
    ZSTD_DStream *zstd;
  };
};

static StreamStatus status_of(bool has_ended, bool goes_on) {
  if (has_ended)
    return STREAM_ENDED;
  return goes_on ? STREAM_GOES_ON : STREAM_DAMAGED;
}

static bool begin_gzip(Decoder *decoder) {
  enum { WITH_GZIP_HEADER = 16 };
  return inflateInit2(&decoder->gzip, MAX_WBITS + WITH_GZIP_HEADER) == Z_OK;
}

static StreamStatus step_gzip(Decoder *decoder, Span *input, Span *output) {
  z_stream *stream = &decoder->gzip;
  stream->next_in = input->start;
  stream->avail_in = (unsigned)input->size;
  stream->next_out = output->start;
  stream->avail_out = (unsigned)output->size;
  int status = inflate(stream, Z_NO_FLUSH);
  input->size = stream->avail_in;
  output->size = stream->avail_out;
  return status_of(status == Z_STREAM_END, status == Z_OK || status == Z_BUF_ERROR);
}

static void end_gzip(Decoder *decoder) {
  inflateEnd(&decoder->gzip);
}

static bool begin_bzip2(Decoder *decoder) {
  return BZ2_bzDecompressInit(&decoder->bzip2, 0, 0) == BZ_OK;
}

static StreamStatus step_bzip2(Decoder *decoder, Span *input, Span *output) {
  bz_stream *stream = &decoder->bzip2;
  stream->next_in = (char *)input->start;
  stream->avail_in = (unsigned)input->size;
  stream->next_out = (char *)output->start;
  stream->avail_out = (unsigned)output->size;
  int status = BZ2_bzDecompress(stream);
  input->size = stream->avail_in;
  output->size = stream->avail_out;
  return status_of(status == BZ_STREAM_END, status == BZ_OK);
}

static void end_bzip2(Decoder *decoder) {
  BZ2_bzDecompressEnd(&decoder->bzip2);
}

static bool begin_xz(Decoder *decoder) {
  return lzma_stream_decoder(&decoder->xz, UINT64_MAX, 0) == LZMA_OK;
}

static StreamStatus step_xz(Decoder *decoder, Span *input, Span *output) {
  lzma_stream *stream = &decoder->xz;
  stream->next_in = input->start;
  stream->avail_in = input->size;
  stream->next_out = output->start;
  stream->avail_out = output->size;
  lzma_ret status = lzma_code(stream, LZMA_RUN);
  input->size = stream->avail_in;
  output->size = stream->avail_out;
  return status_of(status == LZMA_STREAM_END, status == LZMA_OK || status == LZMA_BUF_ERROR);
}

static void end_xz(Decoder *decoder) {
  lzma_end(&decoder->xz);
}

static bool begin_zstd(Decoder *decoder) {
  decoder->zstd = ZSTD_createDStream();
  return decoder->zstd != NULL;
}

static StreamStatus step_zstd(Decoder *decoder, Span *input, Span *output) {
  ZSTD_inBuffer from = {input->start, input->size, 0};
  ZSTD_outBuffer to = {output->start, output->size, 0};
  size_t status = ZSTD_decompressStream(decoder->zstd, &to, &from);
  input->size -= from.pos;
  output->size -= to.pos;
  return status_of(status == 0, !ZSTD_isError(status));
}

static void end_zstd(Decoder *decoder) {
  ZSTD_freeDStream(decoder->zstd);
}

const Codec codecs[] = {{"\x1F\x8B", begin_gzip, step_gzip, end_gzip},
                        {"BZh", begin_bzip2, step_bzip2, end_bzip2},
                        {"\xFD\x37zXZ", begin_xz, step_xz, end_xz},
                        {"\x28\xB5\x2F\xFD", begin_zstd, step_zstd, end_zstd},
                        {0}};

Decoder *decoder_new(const Codec *codec) {
  Decoder *decoder = ALLOCATE(Decoder, 1);
  decoder->codec = codec;
  decoder->has_begun = codec->begin(decoder);
  return decoder;
}

void decoder_delete(Decoder *decoder) {
  if (decoder && decoder->has_begun)
    decoder->codec->end(decoder);
  free(decoder);
}

StreamStatus decoder_step(Decoder *decoder, Span *input, Span *output) {
  size_t offered = input->size, room = output->size;
  StreamStatus status =
      decoder->has_begun ? decoder->codec->step(decoder, input, output) : STREAM_DAMAGED;
  input->start += offered - input->size;
  output->start += room - output->size;
  return status;
}
