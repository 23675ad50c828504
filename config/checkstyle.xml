<?xml version="1.0"?>
<!DOCTYPE module PUBLIC "-//Checkstyle//DTD Checkstyle Configuration 1.3//EN"
    "https://checkstyle.org/dtds/configuration_1_3.dtd">
<!-- Layout is Spotless's job; these rules cover size, naming and error-prone habits. -->
<module name="Checker">
  <module name="FileLength">
    <property name="max" value="500"/>
  </module>
  <module name="TreeWalker">
    <module name="AvoidStarImport"/>
    <module name="UnusedImports"/>
    <module name="UnusedLocalVariable"/>
    <module name="NeedBraces"/>
    <module name="OneTopLevelClass"/>
    <module name="MultipleVariableDeclarations"/>
    <module name="ModifierOrder"/>
    <module name="EqualsHashCode"/>
    <module name="FallThrough"/>
    <module name="EmptyCatchBlock"/>
    <module name="StringLiteralEquality"/>
    <module name="SimplifyBooleanExpression"/>
    <module name="SimplifyBooleanReturn"/>
    <module name="MethodLength">
      <property name="max" value="80"/>
    </module>
    <module name="MatchXpath">
      <!-- A new operator must fail to compile until each view has decided on it. -->
      <property name="id" value="closedOperators"/>
      <property name="query"
          value="//LITERAL_SWITCH[./EXPR//IDENT[@text='op']][./SWITCH_RULE/LITERAL_DEFAULT]"/>
      <message key="matchxpath.match" value="List every operator in place of a default."/>
    </module>
    <module name="SuppressionXpathSingleFilter">
      <property name="id" value="closedOperators"/>
      <property name="files" value="src/test/"/>
    </module>
    <module name="TypeName"/>
    <module name="MethodName">
      <!-- JNI binds by name, and Z3's entry points start with INTERNAL. -->
      <property name="format" value="^([a-z]|INTERNAL)[a-zA-Z0-9]*$"/>
    </module>
    <module name="MemberName"/>
    <module name="ParameterName"/>
    <module name="LocalVariableName"/>
    <module name="ConstantName"/>
  </module>
</module>
