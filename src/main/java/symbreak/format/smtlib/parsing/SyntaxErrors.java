package symbreak.format.smtlib.parsing;

import org.antlr.v4.runtime.DefaultErrorStrategy;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.misc.IntervalSet;
import symbreak.format.smtlib.reading.ScriptError;

/** Ends parsing at the first error, with a message in a user's words. */
final class SyntaxErrors extends DefaultErrorStrategy {
  /** Recovery is never attempted, and preparing for it would cost a set operation per token. */
  @Override
  public void sync(Parser parser) {}

  @Override
  public void reportError(Parser parser, RecognitionException cause) {
    throw error(parser);
  }

  @Override
  public Token recoverInline(Parser parser) {
    throw error(parser);
  }

  private static Misread error(Parser parser) {
    Token found = parser.getCurrentToken();
    String problem =
        switch (found.getType()) {
          case Token.EOF -> "the input ends inside a command; a ')' is missing";
          case SmtLibLexer.UNCLOSED, SmtLibLexer.INVALID -> invalid(found.getText().charAt(0));
          default ->
              "expected "
                  + expected(parser)
                  + " but found '"
                  + ScriptError.shown(found.getText())
                  + "'";
        };
    return new Misread(found, "syntax error: " + problem);
  }

  private static String invalid(char c) {
    return switch (c) {
      case '"' -> "this string is never closed";
      case '|' -> "this quoted symbol is never closed, or ends in a backslash";
      case ';' -> "this comment holds a carriage return that is not followed by a line feed";
      default ->
          c > ' ' && c < 127
              ? "unexpected character '" + c + "'"
              : "unexpected byte 0x" + Integer.toHexString(c) + " outside bars and quotes";
    };
  }

  private static String expected(Parser parser) {
    int rule = parser.getContext().getRuleIndex();
    IntervalSet tokens = parser.getExpectedTokens();
    if (tokens.size() == 1 && !tokens.contains(Token.EOF)) {
      return parser.getVocabulary().getDisplayName(tokens.getMinElement());
    }
    if (rule == SmtLibParser.RULE_command) {
      return "a command";
    }
    if (rule == SmtLibParser.RULE_sort) {
      return "a sort";
    }
    if (rule == SmtLibParser.RULE_term || tokens.contains(SmtLibLexer.STRING)) {
      return "a term";
    }
    return tokens.contains(SmtLibLexer.SYMBOL)
        ? "a symbol"
        : tokens.toString(parser.getVocabulary());
  }
}
