package io.tracer.agent.mask;

import io.tracer.agent.mask.SqlToken.Kind;
import java.util.Set;

/**
 * Notices strings that a stray apostrophe has turned inside out. In {@code ('the dogs' bowl',
 * 'secret', 'the cats' bowl')} the quotes pair up, but the secret is outside them. What stands
 * beside the supposed strings then makes no sense as SQL.
 */
final class StringNeighbours {
  private static final Set<String> SYMBOLS_BEFORE = SqlToken.keys("( , = < > | + - [ : ~ ? & * @");
  private static final Set<String> AFTER =
      SqlToken.keys(
          ", ) ; = < > ! | + - : ] } * ~ @ AND OR NOT AS FROM WHEN THEN ELSE END WHERE ORDER GROUP"
              + " HAVING LIMIT OFFSET FETCH FOR UNION EXCEPT INTERSECT MINUS ESCAPE UESCAPE IN IS NULL"
              + " LIKE ILIKE BETWEEN COLLATE AT ON JOIN LEFT RIGHT INNER FULL CROSS SET RETURNING"
              + " VALUES ASC DESC NULLS WITH USING TO INTO OPTION PRIMARY UNIQUE CHECK COMMENT"
              + " CONSTRAINT REFERENCES COLUMNS YEAR MONTH WEEK DAY HOUR MINUTE SECOND");

  private StringNeighbours() {}

  /** Takes the token before a string and the two after it, and whether it may have an alias. */
  static boolean makeSense(
      SqlToken before, SqlToken after, SqlToken secondAfter, boolean isSelected) {
    boolean isAlias =
        isSelected && after.isName() && (secondAfter.is(",") || secondAfter.is("FROM"));
    return (before.kind == Kind.WORD || SYMBOLS_BEFORE.contains(before.key))
        && (after.kind == Kind.END || AFTER.contains(after.key) || isAlias);
  }
}
