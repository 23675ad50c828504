package symbreak.format.smtlib.parsing;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.antlr.v4.runtime.Token;
import symbreak.format.smtlib.parsing.SmtLibParser.IndexedContext;
import symbreak.format.smtlib.typing.Indexed;

/** The one spelling of each symbol: {@code |x|} is {@code x}, and bars stay where they matter. */
final class SymbolText {
  private static final String PUNCTUATION = "~!@$%^&*_+=<>.?/-";
  private static final Set<String> RESERVED = reservedWords();

  private SymbolText() {}

  static String of(Token symbol) {
    String text = symbol.getText();
    if (symbol.getType() == SmtLibLexer.SYMBOL) {
      return text;
    }
    if (symbol.getType() != SmtLibLexer.QUOTED_SYMBOL) {
      return "|" + text + "|";
    }
    return ofBare(text.substring(1, text.length() - 1));
  }

  static boolean isWildcard(Token symbol) {
    return symbol.getText().equals("_");
  }

  /** The name that solvers give a constructor's tester, beside {@code (_ is constructor)}. */
  static String tester(String constructor) {
    return ofBare("is-" + constructor.replace("|", ""));
  }

  static Indexed indexed(IndexedContext identifier) {
    List<String> indices = new ArrayList<>();
    for (Token index : identifier.indices) {
      indices.add(index.getType() == SmtLibLexer.QUOTED_SYMBOL ? of(index) : index.getText());
    }
    return new Indexed(of(identifier.start), indices);
  }

  /** Z3 reads {@code -5} as a number, although the standard makes it a symbol. */
  static boolean startsLikeNumber(String text) {
    int first = text.startsWith("-") ? 1 : 0;
    return text.length() > first && isDigit(text.charAt(first));
  }

  private static String ofBare(String bare) {
    return needsBars(bare) ? "|" + bare + "|" : bare;
  }

  private static boolean needsBars(String bare) {
    for (int i = 0; i < bare.length(); i++) {
      char c = bare.charAt(i);
      boolean letter = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
      if (!letter && !isDigit(c) && PUNCTUATION.indexOf(c) < 0) {
        return true;
      }
    }
    return bare.isEmpty() || startsLikeNumber(bare) || RESERVED.contains(bare);
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  private static Set<String> reservedWords() {
    Set<String> words = new HashSet<>();
    for (int type = 1; type <= SmtLibLexer.VOCABULARY.getMaxTokenType(); type++) {
      String literal = SmtLibLexer.VOCABULARY.getLiteralName(type);
      if (literal != null) {
        words.add(literal.substring(1, literal.length() - 1));
      }
    }
    return words;
  }
}
