package dev.gatewright.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;

/** Reads UTF-8, and takes an invalid byte as Latin-1, so that two names never decode alike. */
final class Utf8OrLatin1Reader extends Reader {
  private static final int BUFFER = 1 << 15;

  private final InputStream in;
  private final CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
  private final byte[] storage = new byte[BUFFER];
  private final ByteBuffer bytes = ByteBuffer.wrap(storage).flip();
  private final CharBuffer chars = CharBuffer.allocate(BUFFER).flip();
  private boolean ended;

  Utf8OrLatin1Reader(InputStream in) {
    this.in = in;
  }

  @Override
  public int read(char[] into, int offset, int length) throws IOException {
    while (!chars.hasRemaining()) {
      if (ended) {
        return -1;
      }
      refill();
    }
    int count = Math.min(length, chars.remaining());
    chars.get(into, offset, count);
    return count;
  }

  private void refill() throws IOException {
    bytes.compact();
    int count = in.read(storage, bytes.position(), bytes.remaining());
    ended = count < 0;
    bytes.position(bytes.position() + Math.max(count, 0)).flip();
    chars.clear();
    // No byte gives more than one character, so the characters always fit.
    while (decoder.decode(bytes, chars, ended).isError()) {
      chars.put((char) (bytes.get() & 0xff));
    }
    chars.flip();
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
