package io.tracer.model.internal.zip;

/** A canonical DEFLATE code (RFC 1951, 3.2.2) in which every symbol can be written. */
public final class HuffmanCode {
  private static final int MAX_LENGTH = 15;

  /** Each symbol's code, reversed so that it can be written from the lowest bit. */
  public final int[] bits;

  public final int[] lengths;

  public HuffmanCode(int[] weights) {
    lengths = limitedLengths(weights);
    bits = new int[weights.length];
    int code = 0;
    for (int length = 1; length <= MAX_LENGTH; length++) {
      for (int symbol = 0; symbol < weights.length; symbol++) {
        if (lengths[symbol] == length) {
          bits[symbol] = Integer.reverse(code++) >>> (32 - length);
        }
      }
      code <<= 1;
    }
  }

  /** Evens the weights out until no code is longer than DEFLATE allows. */
  private static int[] limitedLengths(int[] weights) {
    int[] evened = weights.clone();
    while (true) {
      int[] lengths = lengths(evened);
      int longest = 0;
      for (int symbol = 0; symbol < evened.length; symbol++) {
        longest = Math.max(longest, lengths[symbol]);
        evened[symbol] = evened[symbol] / 2 + 1;
      }
      if (longest <= MAX_LENGTH) {
        return lengths;
      }
    }
  }

  /** Huffman's algorithm with two queues: the sorted leaves, and the nodes made from them. */
  private static int[] lengths(int[] weights) {
    int leaves = weights.length;
    long[] sorted = new long[leaves];
    for (int symbol = 0; symbol < leaves; symbol++) {
      // By insertion: the JDK's sort would load more classes than the agent's start can spare.
      long leaf = (long) weights[symbol] << 32 | symbol;
      int at = symbol;
      for (; at > 0 && sorted[at - 1] > leaf; at--) {
        sorted[at] = sorted[at - 1];
      }
      sorted[at] = leaf;
    }
    long[] weight = new long[2 * leaves - 1];
    for (int leaf = 0; leaf < leaves; leaf++) {
      weight[leaf] = sorted[leaf] >>> 32;
    }
    int[] parent = new int[weight.length];
    int nextLeaf = 0;
    int nextNode = leaves;
    for (int node = leaves; node < weight.length; node++) {
      for (int side = 0; side < 2; side++) {
        boolean takeLeaf =
            nextLeaf < leaves && (nextNode == node || weight[nextLeaf] <= weight[nextNode]);
        int child = takeLeaf ? nextLeaf++ : nextNode++;
        parent[child] = node;
        weight[node] += weight[child];
      }
    }
    int[] depth = new int[weight.length];
    int[] lengths = new int[leaves];
    for (int node = weight.length - 2; node >= 0; node--) {
      depth[node] = depth[parent[node]] + 1;
      if (node < leaves) {
        lengths[(int) sorted[node]] = depth[node];
      }
    }
    return lengths;
  }
}
