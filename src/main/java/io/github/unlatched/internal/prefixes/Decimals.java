package io.github.unlatched.internal.prefixes;

import java.math.BigDecimal;

/** The prefix of a decimal: its sign, its exponent and its first digits, whatever its scale. */
final class Decimals {
  /** They take 54 bits. */
  private static final int DIGITS = 16;

  private static final int MAX_EXPONENT = 255;
  private static final int DIGITS_OF_A_LONG = 18;

  private Decimals() {}

  /** Finding the first digits of a longer one would cost more than comparing it. */
  static boolean isShort(BigDecimal number) {
    return number.precision() <= 100;
  }

  static long prefix(BigDecimal number) {
    int precision = number.precision();
    long exponent = (long) precision - number.scale();
    int sign = number.signum();
    if (sign == 0 || exponent < -MAX_EXPONENT) {
      return 0;
    } else if (exponent > MAX_EXPONENT) {
      return sign * Long.MAX_VALUE;
    }
    int kept = precision <= DIGITS_OF_A_LONG ? precision : DIGITS;
    long digits = Math.abs(number.scaleByPowerOfTen(kept - (int) exponent).longValue());
    for (; kept < DIGITS; kept++) {
      digits *= 10;
    }
    for (; kept > DIGITS; kept--) {
      digits /= 10;
    }
    return sign * (((exponent + MAX_EXPONENT) << 54) + digits);
  }
}
