package io.github.unlatched.keys;

import java.nio.ByteBuffer;
import java.util.Objects;

/**
 * {@link KeyEncoding#forByteBuffers}. The name of this enum and of its constant are serial form.
 */
enum ByteBufferEncoding implements KeyEncoding<ByteBuffer> {
  INSTANCE;

  @Override
  public int length(ByteBuffer key) {
    return key.remaining();
  }

  @Override
  public int byteAt(ByteBuffer key, int index) {
    return key.get(key.position() + Objects.checkIndex(index, key.remaining())) - Byte.MIN_VALUE;
  }

  @Override
  public int compare(ByteBuffer left, ByteBuffer right) {
    return left.compareTo(right);
  }
}
