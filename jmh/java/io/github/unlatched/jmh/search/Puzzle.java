package io.github.unlatched.jmh.search;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/**
 * A position of the 15-puzzle, whose goal has the blank first. The bound adds linear conflicts and
 * the last moves to the Manhattan distance.
 */
final class Puzzle extends Candidate {
  /** Four bits for the tile in each place. */
  static final long GOAL = 0xFEDC_BA98_7654_3210L;

  private static final int SIDE = 4;
  private static final int[] STEPS = {-SIDE, -1, 1, SIDE};

  final long board;
  private final byte blank;
  private final byte previousBlank;
  private final short moves;

  private Puzzle(long board, int blank, int previousBlank, int moves) {
    super(moves + estimate(board));
    this.board = board;
    this.blank = (byte) blank;
    this.previousBlank = (byte) previousBlank;
    this.moves = (short) moves;
  }

  /** Returns where a random walk from the goal ends. */
  static Puzzle scrambled(int length, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Puzzle position = new Puzzle(GOAL, 0, -1, 0);
    for (int move = 0; move < length; move++) {
      List<Candidate> next = new ArrayList<>();
      position.branch(next::add);
      position = (Puzzle) next.get(random.nextInt(next.size()));
    }
    return new Puzzle(position.board, position.blank, -1, 0);
  }

  @Override
  long cost() {
    return board == GOAL ? moves : NONE;
  }

  @Override
  void branch(Consumer<Candidate> children) {
    for (int step : STEPS) {
      int place = blank + step;
      boolean isBeside = place >= 0 && place < SIDE * SIDE && distance(place, blank) == 1;
      if (isBeside && place != previousBlank) {
        long tile = tileAt(board, place);
        long slid = board ^ (tile << 4 * place) ^ (tile << 4 * blank);
        children.accept(new Puzzle(slid, place, blank, moves + 1));
      }
    }
  }

  private static int estimate(long board) {
    if (board == GOAL) {
      return 0;
    }
    int total = 0;
    // The last move brings tile 1 from the first column, or tile 4 from the first row.
    boolean needsDetour = true;
    for (int place = 0; place < SIDE * SIDE; place++) {
      int tile = tileAt(board, place);
      total += tile == 0 ? 0 : distance(tile, place);
      needsDetour &= !(tile == 1 && place % SIDE == 0) && !(tile == SIDE && place < SIDE);
    }
    for (int line = 0; line < SIDE; line++) {
      int conflicts = conflicts(board, line, true) + conflicts(board, line, false);
      // A conflict in the second row or column may already count that detour.
      needsDetour &= line != 1 || conflicts == 0;
      total += 2 * conflicts;
    }
    return needsDetour ? total + 2 : total;
  }

  /** Counts the tiles that belong in a line but must leave it to let others pass. */
  private static int conflicts(long board, int line, boolean isRow) {
    int atHome = 0;
    int ends = 0; // A bit for the least end of a rising sequence of each length.
    for (int along = 0; along < SIDE; along++) {
      int tile = tileAt(board, isRow ? line * SIDE + along : along * SIDE + line);
      if (tile != 0 && (isRow ? tile / SIDE : tile % SIDE) == line) {
        atHome++;
        ends ^= Integer.lowestOneBit(ends & (-1 << tile)) | (1 << tile);
      }
    }
    return atHome - Integer.bitCount(ends);
  }

  private static int distance(int from, int to) {
    return Math.abs(from / SIDE - to / SIDE) + Math.abs(from % SIDE - to % SIDE);
  }

  private static int tileAt(long board, int place) {
    return (int) (board >>> 4 * place) & 15;
  }
}
