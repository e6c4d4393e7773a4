package io.tracer.agent.mask;

import io.tracer.agent.mask.SqlToken.Kind;

/**
 * Takes the values and comments out of a statement. Its text is kept only if four checks pass each
 * token: {@link SqlLexer} is sure where it ends, {@link StatementKinds} knows the kind of
 * statement, {@link StringNeighbours} sees no stray quote, and {@link ValuePlaces} has masked it
 * unless it is a keyword or a name.
 */
public final class SqlMasker {
  private SqlMasker() {}

  public static SafeSql mask(String sql, DatabaseSystem system) {
    SqlLexer lexer = new SqlLexer(sql, system);
    StatementKinds kinds = new StatementKinds(system);
    ValuePlaces places = new ValuePlaces(system);
    MaskedSql out = new MaskedSql();
    SqlToken before = SqlToken.NONE;
    SqlToken token = lexer.next();
    SqlToken after = lexer.next();
    while (token.kind != Kind.END) {
      SqlToken secondAfter = lexer.next();
      if (token.kind == Kind.UNCLEAR || !kinds.admits(before, token, after)) {
        return new SafeSql(out.beforeFirstString(), false);
      }
      if (token.followsSpace) {
        out.space();
      }
      if (!places.mayBeValue(before, token, after, kinds.isInDefinition())) {
        out.add(token);
      } else if (token.kind == Kind.WORD || token.kind == Kind.NUMBER) {
        out.addValue();
      } else {
        out.addString();
        if (token.kind == Kind.STRING
            && !StringNeighbours.makeSense(before, after, secondAfter, places.isInSelectList())) {
          return new SafeSql(out.beforeFirstString(), false);
        }
      }
      before = token;
      token = after;
      after = secondAfter;
    }
    return new SafeSql(out.toString(), true);
  }
}
