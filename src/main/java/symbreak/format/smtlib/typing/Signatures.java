package symbreak.format.smtlib.typing;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import symbreak.logic.term.Op;
import symbreak.logic.term.Sort;

/**
 * Gives a theory operator its own {@link Op}, where its arguments are those for which the standard
 * defines it. Code that meets that constant may therefore rely on their number and sorts.
 */
final class Signatures {
  private static final int MANY = Integer.MAX_VALUE;
  private static final Pattern SMALL_NUMERAL = Pattern.compile("-?[0-9]{1,9}");

  /** What every argument must be. */
  enum Domain {
    BOOLEANS,
    INTEGERS,
    NUMBERS,
    BITS
  }

  /**
   * @param indices their number, or {@link #MANY} for a bound and a weight for each argument
   */
  record Signature(Op op, Domain domain, int indices, int least, int most) {}

  static final Map<String, Signature> BY_NAME = new HashMap<>();

  static {
    plain(Domain.INTEGERS, 2, MANY, Op.DIV);
    plain(Domain.INTEGERS, 2, 2, Op.MOD);
    plain(Domain.NUMBERS, 2, 2, Op.POWER);
    plain(Domain.NUMBERS, 1, 1, Op.TO_INT, Op.IS_INT);
    plain(Domain.BITS, 1, 1, Op.BV_NOT, Op.BV_NEG, Op.SBV_TO_INT);
    plain(Domain.BITS, 2, MANY, Op.BV_AND, Op.BV_OR, Op.BV_XOR, Op.BV_ADD, Op.BV_MUL, Op.CONCAT);
    plain(Domain.BITS, 2, 2, Op.BV_NAND, Op.BV_NOR, Op.BV_XNOR, Op.BV_COMP, Op.BV_SUB);
    plain(Domain.BITS, 2, 2, Op.BV_UDIV, Op.BV_UREM, Op.BV_SDIV, Op.BV_SREM, Op.BV_SMOD);
    plain(Domain.BITS, 2, 2, Op.BV_SHL, Op.BV_LSHR, Op.BV_ASHR);
    plain(Domain.BITS, 2, 2, Op.BV_ULT, Op.BV_ULE, Op.BV_UGT, Op.BV_UGE);
    plain(Domain.BITS, 2, 2, Op.BV_SLT, Op.BV_SLE, Op.BV_SGT, Op.BV_SGE);
    labelled(Op.UBV_TO_INT, Domain.BITS, 0, 1, "bv2nat", "ubv_to_int");
    labelled(Op.INT_TO_BV, Domain.INTEGERS, 1, 1, "int2bv", "int_to_bv");
    labelled(Op.DIVISIBLE, Domain.INTEGERS, 1, 1, "divisible");
    labelled(Op.EXTRACT, Domain.BITS, 2, 1, "extract");
    labelled(Op.REPEAT, Domain.BITS, 1, 1, "repeat");
    labelled(Op.ZERO_EXTEND, Domain.BITS, 1, 1, "zero_extend");
    labelled(Op.SIGN_EXTEND, Domain.BITS, 1, 1, "sign_extend");
    labelled(Op.ROTATE_LEFT, Domain.BITS, 1, 1, "rotate_left");
    labelled(Op.ROTATE_RIGHT, Domain.BITS, 1, 1, "rotate_right");
    labelled(Op.PB_AT_MOST, Domain.BOOLEANS, 1, MANY, "at-most");
    labelled(Op.PB_AT_LEAST, Domain.BOOLEANS, 1, MANY, "at-least");
    labelled(Op.PB_AT_MOST, Domain.BOOLEANS, MANY, MANY, "pble");
    labelled(Op.PB_AT_LEAST, Domain.BOOLEANS, MANY, MANY, "pbge");
    labelled(Op.PB_EQUAL, Domain.BOOLEANS, MANY, MANY, "pbeq");
  }

  private Signatures() {}

  /** Null if no code interprets the name; {@link Op#OTHER} if the rest does not fit it. */
  static @Nullable Op of(String name, List<String> indices, List<Sort> arguments) {
    Signature signature = BY_NAME.get(name);
    if (signature == null) {
      return null;
    }
    int count = arguments.size();
    boolean fits =
        count >= signature.least()
            && count <= signature.most()
            && indices.size() == (signature.indices() == MANY ? count + 1 : signature.indices())
            && areSmall(indices, signature.op() == Op.DIVISIBLE ? 1 : Integer.MIN_VALUE);
    for (Sort sort : arguments) {
      fits &=
          switch (signature.domain()) {
            case BOOLEANS -> sort.isBool();
            case INTEGERS -> sort.equals(Sort.INT);
            case NUMBERS -> sort.isNumeric();
            case BITS -> sort.width() > 0;
          };
    }
    return fits ? signature.op() : Op.OTHER;
  }

  /** Z3 adds weights up in 32 bits. */
  private static boolean areSmall(List<String> numerals, int least) {
    long total = 0;
    for (String numeral : numerals) {
      if (!SMALL_NUMERAL.matcher(numeral).matches() || Integer.parseInt(numeral) < least) {
        return false;
      }
      total += Math.abs(Long.parseLong(numeral));
    }
    return total <= Integer.MAX_VALUE;
  }

  private static void plain(Domain domain, int least, int most, Op... ops) {
    for (Op op : ops) {
      BY_NAME.put(op.text(), new Signature(op, domain, 0, least, most));
    }
  }

  private static void labelled(Op op, Domain domain, int indices, int most, String... names) {
    for (String name : names) {
      BY_NAME.put(name, new Signature(op, domain, indices, 1, most));
    }
  }
}
