package io.github.unlatched.jmh.search;

import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * A partial colouring of a graph, which branches on the vertex whose neighbours show the most
 * colours: Brélaz's DSATUR. The bound is the colours used so far.
 */
final class Colouring extends Candidate {
  private final int[][] neighbours;

  /** From 1 to 63, or 0 for none yet. */
  private final byte[] colours;

  private final int coloured;

  private Colouring(int[][] neighbours, byte[] colours, int coloured, long used) {
    super(used);
    this.neighbours = neighbours;
    this.colours = colours;
    this.coloured = coloured;
  }

  static Colouring of(int[][] neighbours) {
    return new Colouring(neighbours, new byte[neighbours.length], 0, 0);
  }

  /** Returns each vertex's neighbours in a graph that has each edge with some probability. */
  static int[][] randomGraph(int vertices, double density, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    BitSet[] edges = Stream.generate(BitSet::new).limit(vertices).toArray(BitSet[]::new);
    for (int from = 0; from < vertices; from++) {
      for (int to = 0; to < from; to++) {
        boolean isEdge = random.nextDouble() < density;
        edges[from].set(to, isEdge);
        edges[to].set(from, isEdge);
      }
    }
    return Arrays.stream(edges).map(set -> set.stream().toArray()).toArray(int[][]::new);
  }

  /** The empty colouring has a greedy one at hand. */
  @Override
  long cost() {
    if (coloured > 0) {
      return coloured == colours.length ? bound : NONE;
    }
    Colouring greedy = this;
    while (greedy.coloured < colours.length) {
      int vertex = greedy.mostSaturated();
      greedy = greedy.with(vertex, Long.numberOfTrailingZeros(~greedy.coloursBeside(vertex)));
    }
    return greedy.bound;
  }

  @Override
  void branch(Consumer<Candidate> children) {
    if (coloured == colours.length) {
      return;
    }
    int vertex = mostSaturated();
    long taken = coloursBeside(vertex);
    for (int colour = 1; colour <= bound + 1; colour++) {
      if ((taken >>> colour & 1) == 0) {
        children.accept(with(vertex, colour));
      }
    }
  }

  private Colouring with(int vertex, int colour) {
    byte[] more = colours.clone();
    more[vertex] = (byte) colour;
    return new Colouring(neighbours, more, coloured + 1, Math.max(bound, colour));
  }

  private int mostSaturated() {
    int chosen = -1;
    int greatest = -1;
    for (int vertex = 0; vertex < colours.length; vertex++) {
      if (colours[vertex] == 0) {
        int rank =
            Long.bitCount(coloursBeside(vertex)) * colours.length + neighbours[vertex].length;
        if (rank > greatest) {
          greatest = rank;
          chosen = vertex;
        }
      }
    }
    return chosen;
  }

  /** Returns a bit for each colour that a vertex cannot have, and the bit for none. */
  private long coloursBeside(int vertex) {
    long taken = 1;
    for (int neighbour : neighbours[vertex]) {
      taken |= 1L << colours[neighbour];
    }
    return taken;
  }
}
