package io.github.unlatched.jmh.report;

import io.github.unlatched.jmh.Entrant;
import io.github.unlatched.jmh.Product;
import java.util.List;

/** The two rows that show a reader how far to trust the paired ones. Each repeats one of those. */
enum Check {
  /** The baseline takes turns with itself, so any ratio but 1 is noise. */
  NOISE("against itself"),

  /** An ordinary long run, in which no entrant can leave work to another's turn. */
  UNPAIRED("in long runs");

  /** The title of the baseline's second copy. */
  static final String TWIN = "itself";

  final String title;

  Check(String title) {
    this.title = title;
  }

  /** Takes a row in which one of this library's meets a baseline. */
  Row of(Row row) {
    Entrant baseline = row.entrants.get(0);
    Entrant other = this == NOISE ? new Twin(baseline) : row.challenger().orElseThrow();
    return row.checking(this, List.of(baseline, other));
  }

  /** An entrant once more, under a title of its own. */
  private static final class Twin implements Entrant {
    private final Entrant original;

    Twin(Entrant original) {
      this.original = original;
    }

    @Override
    public String name() {
      return original.name();
    }

    @Override
    public String title() {
      return TWIN;
    }

    @Override
    public Product product() {
      return null;
    }
  }
}
