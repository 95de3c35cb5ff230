package io.github.unlatched.keys.built;

import java.time.Instant;
import java.util.function.Function;
import java.util.function.ToLongFunction;

/**
 * The functions that turn a built-in encoding into plain fields, which are shorter and quicker to
 * read than its bytes. The name of this enum and of its constants are serial form.
 */
enum Part implements Function<Object, Object>, ToLongFunction<Object> {
  WHOLE,
  LONG,
  INTEGER,
  SECONDS,
  NANOS,
  ORDINAL;

  @Override
  public Object apply(Object value) {
    return value;
  }

  @Override
  @SuppressWarnings({"EnumOrdinal", "JavaInstantGetSecondsGetNano"}) // Those are their orders.
  public long applyAsLong(Object value) {
    if (this == LONG) {
      return (Long) value;
    } else if (this == INTEGER) {
      return (Integer) value;
    } else if (this == ORDINAL) {
      return ((Enum<?>) value).ordinal();
    }
    return this == SECONDS ? ((Instant) value).getEpochSecond() : ((Instant) value).getNano();
  }
}
