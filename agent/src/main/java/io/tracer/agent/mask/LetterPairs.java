package io.tracer.agent.mask;

/**
 * Scores how much more a run of letters looks like a word than like chance.
 *
 * <p>The table holds, for each letter and the one after it, log2 of how much likelier that pair is
 * in words than at random: rounded, between -6 and 3, and plus 6. Row and column 0 stand for a
 * word's start and end. It was counted over Debian's word lists, with these weights: English 50,
 * German 10, French 7, Spanish 7 and Dutch 6, and 20 for the words in Java libraries' class names.
 */
final class LetterPairs {
  private static final char NEUTRAL = '6';
  private static final String[] SCORES = {
    "077776666645675573786555123",
    "746762463624768162878653243",
    "585338231731822820764711042",
    "680507008707611802647600040",
    "973259242821533720662633040",
    "864675453523668352886443534",
    "673138732802721820756712052",
    "972028156701636610764602041",
    "783129221802555820657604051",
    "465767560143769753677250205",
    "594459531606346830063844004",
    "874239334835636730676514051",
    "783359332803743730266641072",
    "786338221801363770163611030",
    "873677583725335632378442033",
    "755664453524779662866755332",
    "682328326701722870866602030",
    "520000000200500300000900000",
    "885558353814455741576643052",
    "963627326704554663278623041",
    "873419226821422720766613153",
    "466667552623778460887233313",
    "580009110800421800420410020",
    "794149216803526720663401030",
    "863708105801343581338542550",
    "964546232602566560575304103",
    "883209223801533720134715046",
  };

  private LetterPairs() {}

  /** Takes the letters a to z. */
  static int score(String word) {
    int score = 0;
    int previous = 0;
    for (int i = 0; i <= word.length(); i++) {
      int letter = i == word.length() ? 0 : word.charAt(i) - 'a' + 1;
      score += SCORES[previous].charAt(letter) - NEUTRAL;
      previous = letter;
    }
    return score;
  }
}
