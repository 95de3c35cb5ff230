package io.github.unlatched.testing;

import io.github.unlatched.keys.KeyEncoding;

/** Gives whole chars where it should give bytes, which still makes a sound comparator. */
public final class CharsAsBytes implements KeyEncoding<String> {
  @Override
  public int length(String key) {
    return key.length();
  }

  @Override
  public int byteAt(String key, int index) {
    return key.charAt(index);
  }
}
