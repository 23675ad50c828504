package symbreak.engine.cpsat;

import com.google.ortools.sat.BoolArgumentProto;
import com.google.ortools.sat.ConstraintProto;
import com.google.ortools.sat.CpModelProto;
import com.google.ortools.sat.IntegerVariableProto;
import com.google.ortools.sat.LinearConstraintProto;
import com.google.ortools.sat.LinearExpressionProto;
import java.util.List;
import symbreak.rewrite.finite.Affine;
import symbreak.rewrite.finite.FiniteForm;
import symbreak.rewrite.finite.Requirement;

/** A {@link FiniteForm} in CP-SAT's own format, whose literals are the same as ours. */
final class CpSatModel {
  private final CpModelProto.Builder model = CpModelProto.newBuilder();

  private CpSatModel() {}

  static CpModelProto.Builder of(FiniteForm form) {
    CpSatModel out = new CpSatModel();
    for (int variable = 0; variable < form.lows().length; variable++) {
      out.model.addVariables(
          IntegerVariableProto.newBuilder()
              .addDomain(form.lows()[variable])
              .addDomain(form.highs()[variable]));
    }
    for (Requirement requirement : form.requirements()) {
      out.add(requirement);
    }
    Affine cost = form.cost();
    for (int i = 0; i < cost.variables().length; i++) {
      out.model
          .getObjectiveBuilder()
          .addVars(cost.variables()[i])
          .addCoeffs(cost.coefficients()[i])
          .setOffset((double) cost.constant());
    }
    return out.model;
  }

  private void add(Requirement requirement) {
    int[] literals = requirement.literals();
    List<Affine> sums = requirement.sums();
    ConstraintProto.Builder constraint = ConstraintProto.newBuilder();
    switch (requirement.shape()) {
      case CLAUSE -> constraint.setBoolOr(literals(literals));
      case PARITY -> constraint.setBoolXor(literals(literals));
      case AT_LEAST_ZERO -> constraint = linear(literals, sums.get(0), 0, Long.MAX_VALUE);
      case ZERO -> constraint = linear(literals, sums.get(0), 0, 0);
      case NOT_ZERO ->
          constraint = linear(literals, sums.get(0), Long.MIN_VALUE, -1, 1, Long.MAX_VALUE);
      case ALL_DIFFERENT -> constraint.getAllDiffBuilder().addAllExprs(expressions(sums));
      case PRODUCT ->
          constraint
              .getIntProdBuilder()
              .setTarget(expression(sums.get(0)))
              .addAllExprs(expressions(sums.subList(1, 3)));
      case LOOKUP -> {
        if (sums.size() == 4) {
          choose(sums);
          return;
        }
        constraint
            .getElementBuilder()
            .setLinearTarget(expression(sums.get(0)))
            .setLinearIndex(expression(sums.get(1)))
            .addAllExprs(expressions(sums.subList(2, sums.size())));
      }
    }
    model.addConstraints(constraint);
  }

  /** A choice between two sums of any length is two equations, each under a condition. */
  private void choose(List<Affine> sums) {
    int second = model.getVariablesCount();
    model.addVariables(IntegerVariableProto.newBuilder().addDomain(0).addDomain(1));
    model.addConstraints(equal(new int[0], sums.get(1), second));
    int result = sums.get(0).variables()[0];
    model.addConstraints(equal(new int[] {~second}, sums.get(2), result));
    model.addConstraints(equal(new int[] {second}, sums.get(3), result));
  }

  private static ConstraintProto.Builder equal(int[] conditions, Affine sum, int variable) {
    ConstraintProto.Builder constraint = linear(conditions, sum, 0, 0);
    constraint.getLinearBuilder().addVars(variable).addCoeffs(-1);
    return constraint;
  }

  /** The ends of the ranges come in pairs. */
  private static ConstraintProto.Builder linear(int[] conditions, Affine sum, long... ends) {
    ConstraintProto.Builder constraint = ConstraintProto.newBuilder();
    for (int condition : conditions) {
      constraint.addEnforcementLiteral(condition);
    }
    LinearConstraintProto.Builder linear = constraint.getLinearBuilder();
    for (int i = 0; i < sum.variables().length; i++) {
      linear.addVars(sum.variables()[i]).addCoeffs(sum.coefficients()[i]);
    }
    for (long end : ends) {
      linear.addDomain(end == Long.MIN_VALUE || end == Long.MAX_VALUE ? end : end - sum.constant());
    }
    return constraint;
  }

  private static BoolArgumentProto.Builder literals(int[] literals) {
    BoolArgumentProto.Builder all = BoolArgumentProto.newBuilder();
    for (int literal : literals) {
      all.addLiterals(literal);
    }
    return all;
  }

  private static List<LinearExpressionProto> expressions(List<Affine> sums) {
    return sums.stream().map(CpSatModel::expression).toList();
  }

  private static LinearExpressionProto expression(Affine sum) {
    LinearExpressionProto.Builder expression =
        LinearExpressionProto.newBuilder().setOffset(sum.constant());
    for (int i = 0; i < sum.variables().length; i++) {
      expression.addVars(sum.variables()[i]).addCoeffs(sum.coefficients()[i]);
    }
    return expression.build();
  }
}
