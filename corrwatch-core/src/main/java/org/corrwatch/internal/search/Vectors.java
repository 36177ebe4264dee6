package org.corrwatch.internal.search;

/** Vectors that are written out when they are wanted, from any thread. They need no set length. */
public interface Vectors {
  int count();

  int dimension();

  /** Writes one vector's coordinates. One that is all 0 has no partners. */
  void copy(int vector, float[] into);

  /** Returns the square of a vector's length. */
  static float squares(float[] vector) {
    float squares = 0;
    for (float value : vector) {
      squares += value * value;
    }
    return squares;
  }

  /** Returns a view of arrays that are equally long. */
  static Vectors of(float[][] vectors) {
    return new Vectors() {
      @Override
      public int count() {
        return vectors.length;
      }

      @Override
      public int dimension() {
        return vectors.length == 0 ? 0 : vectors[0].length;
      }

      @Override
      public void copy(int vector, float[] into) {
        System.arraycopy(vectors[vector], 0, into, 0, vectors[vector].length);
      }
    };
  }
}
